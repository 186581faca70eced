package dev.webhookinbox.benchmark.receiver;

import static java.util.Objects.requireNonNull;

import dev.webhookinbox.WebhookInbox;
import dev.webhookinbox.WebhookQuery;
import dev.webhookinbox.WebhookStatus;
import dev.webhookinbox.admin.Statistics;
import dev.webhookinbox.jdbc.Database;
import java.time.Duration;
import java.util.Arrays;
import java.util.function.Supplier;
import org.springframework.context.annotation.Profile;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.RestController;

/** Times the dashboard's queries, without the cache that the endpoint puts in front of the counts. */
@RestController
@Profile("starter")
record QueryTimes(WebhookInbox inbox, Database database) {

    @GetMapping("/query-times")
    String measure() {
        Statistics statistics = new Statistics(database);
        WebhookQuery all = WebhookQuery.all();
        return String.join(
                ", ",
                time("newest page", () -> inbox.find(all, 26)),
                time("done", () -> inbox.find(all.status(WebhookStatus.DONE), 26)),
                time("dead", () -> inbox.find(all.status(WebhookStatus.DEAD), 26)),
                time("by id", () -> inbox.find(all.id("evt_none"), 26)),
                time("absent type", () -> inbox.find(all.type("door.fault"), 26)),
                time("absent pattern", () -> inbox.find(all.type("door.*"), 26)),
                time("backlog", statistics::backlog),
                time("hour's traffic", () -> statistics.traffic(Duration.ofMinutes(1), 60)),
                time("totals", statistics::totals));
    }

    /** The median of fifteen, which includes runs after the driver has switched to a prepared plan. */
    private static String time(String name, Supplier<Object> query) {
        long[] nanos = new long[15];
        for (int i = 0; i < nanos.length; i++) {
            long start = System.nanoTime();
            requireNonNull(query.get());
            nanos[i] = System.nanoTime() - start;
        }
        Arrays.sort(nanos);
        return "%s %.1f ms".formatted(name, nanos[nanos.length / 2] / 1e6);
    }
}
