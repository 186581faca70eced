package dev.webhookinbox.autoconfigure;

import io.micrometer.observation.Observation;
import io.micrometer.observation.ObservationPredicate;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Keeps the inbox's own background queries from being observed by datasource-micrometer, which would start a trace for each
 * poll. The threads are named one by one, because those that run the application's code must stay traced, and because an
 * application's own threads may have names that start with "webhook-" too.
 */
final class BackgroundQueries implements ObservationPredicate {

    private static final Pattern THREADS = Pattern.compile(
            "webhook-(poller|heartbeat|recovery|runs|connections|orphans|keys|breakers|purge|count|connect|intake)(-\\d+)?");

    @Override
    public boolean test(@Nullable String name, Observation.Context context) {
        // An observation may get its name only later.
        return name == null
                || !name.startsWith("jdbc.")
                || !THREADS.matcher(Thread.currentThread().getName()).matches();
    }
}
