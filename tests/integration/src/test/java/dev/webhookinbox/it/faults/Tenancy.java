package dev.webhookinbox.it.faults;

import static java.util.Objects.requireNonNull;

import dev.webhookinbox.WebhookEvent;
import dev.webhookinbox.WebhookInterceptor;
import dev.webhookinbox.WebhookSecretResolver;
import dev.webhookinbox.it.support.App;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import org.jspecify.annotations.Nullable;

/** Takes any tenant, and sets it around each transaction, as an application with a schema for each would. */
class Tenancy implements WebhookSecretResolver, WebhookInterceptor {

    private static final ThreadLocal<Scope> CURRENT = new ThreadLocal<>();

    static Scope current() {
        return requireNonNull(CURRENT.get());
    }

    @Override
    public List<String> secrets(String provider, String tenant) {
        return List.of(App.SECRET);
    }

    @Override
    public void intercept(WebhookEvent event, Runnable call) {
        CURRENT.set(new Scope(event.tenant(), new AtomicInteger()));
        try {
            call.run();
        } finally {
            CURRENT.remove();
        }
    }

    /** What one interception has set. A listener counts its calls in it. */
    record Scope(@Nullable String tenant, AtomicInteger calls) {}
}
