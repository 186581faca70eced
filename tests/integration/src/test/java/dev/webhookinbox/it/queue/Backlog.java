package dev.webhookinbox.it.queue;

import static java.util.Objects.requireNonNullElse;
import static org.assertj.core.api.Assertions.assertThat;

import dev.webhookinbox.WebhookEvent;
import dev.webhookinbox.WebhookScope;
import dev.webhookinbox.WebhookSecretResolver;
import dev.webhookinbox.it.support.App;
import dev.webhookinbox.it.support.Db;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Lets a test store many events before any of them runs. */
final class Backlog {

    private static final WebhookScope ALL = WebhookScope.provider("booqr");

    private Backlog() {}

    /** An application that takes any tenant, and lists of events. */
    static App.Builder app(Db db, Class<?>... listeners) {
        return App.with(listeners)
                .on(db)
                .bean(WebhookSecretResolver.class, (provider, tenant) -> List.of(App.SECRET))
                .set("webhooks.providers.booqr.event.items=/*", "webhooks.ack-timeout=30s");
    }

    /** Runs the step while nothing is dispatched. */
    static void build(App app, Runnable sending) {
        app.inbox().pause(ALL);
        sending.run();
        app.inbox().resume(ALL);
    }

    /** The events' ids are their tenant's name, if they have one, and a number. Each has that number modulo 3 as its key. */
    static void send(App app, @Nullable String tenant, String type, int from, int to) {
        for (int first = from; first < to; first += 1000) {
            String events = IntStream.range(first, Math.min(first + 1000, to))
                    .mapToObj(n -> "{\"id\":\"%s%d\",\"type\":\"%s\",\"key\":\"%d\"}"
                            .formatted(requireNonNullElse(tenant, ""), n, type, n % 3))
                    .toList()
                    .toString();
            assertThat(app.sender()
                            .signed("/webhooks/booqr" + (tenant == null ? "" : "/" + tenant), App.SECRET, events)
                            .statusCode())
                    .isEqualTo(200);
        }
    }

    static List<String> ids(List<WebhookEvent> calls) {
        return calls.stream().map(WebhookEvent::id).toList();
    }
}
