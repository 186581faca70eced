package dev.webhookinbox.it.actuate;

import static org.assertj.core.api.Assertions.assertThat;

import com.jayway.jsonpath.DocumentContext;
import dev.webhookinbox.WebhookSubmission;
import dev.webhookinbox.it.support.App;
import dev.webhookinbox.it.support.Db;
import dev.webhookinbox.it.support.Library;
import dev.webhookinbox.it.support.Script;
import dev.webhookinbox.it.support.Sender;
import dev.webhookinbox.it.support.Waiting;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.springframework.util.Assert;

/** What an operator sees while a circuit breaker holds events up. */
class HeldUpEventsTest {

    private static final String TENANT = "Shop:1+a@b.example";

    @AutoClose
    private final App app = App.with(Script.class)
            .on(Db.inMemory().withEffects())
            .using(Library.ACTUATOR)
            .set(
                    "management.endpoints.web.exposure.include=health,metrics,webhooks",
                    "management.endpoint.health.show-details=always",
                    "webhooks.retry.initial-delay=1h",
                    "webhooks.retry.max-attempts=10000",
                    "webhooks.listeners.first.circuit-breaker.failures=2",
                    "webhooks.listeners.first.circuit-breaker.probe-every=200ms")
            .start();

    @Test
    void anOpenBreakerAndTheTenantsThatWaitAreShownUntilItCloses() {
        awaitOpenBreakers(List.of());
        app.bean(Script.class).on("first", event -> Assert.state(false, "down"));
        Stream.of("a", "b", "c")
                .forEach(id -> app.inbox()
                        .submit(WebhookSubmission.of("booqr", Sender.event(id, "one.x"))
                                .tenant(TENANT)));

        awaitOpenBreakers(List.of("first"));
        String oldest = app.event("a").summary().receivedAt().toString();
        assertThat(tenants())
                .containsExactly(Map.of("provider", "booqr", "tenant", TENANT, "pending", 3, "waitingSince", oldest));

        app.bean(Script.class).reset();

        awaitOpenBreakers(List.of());
        Waiting.briefly().until(() -> tenants().isEmpty());
    }

    private List<Map<String, Object>> tenants() {
        return app.sender().json("/actuator/webhooks/tenants").read("tenants");
    }

    private void awaitOpenBreakers(List<String> open) {
        Waiting.briefly().untilAsserted(() -> {
            DocumentContext health = app.sender().json("/actuator/health");
            List<String> inHealth = health.read("components.webhooks.details.openBreakers");
            List<String> inSummary = app.sender().json("/actuator/webhooks").read("openBreakers");
            List<String> inListeners = app.sender()
                    .json("/actuator/webhooks/listeners")
                    .read("listeners[?(@.breakerOpenSince =~ /20.*Z/)].id");

            assertThat(List.of(inHealth, inSummary, inListeners)).containsOnly(open);
            assertThat(health.read("status", String.class)).isEqualTo("UP");
            assertThat(app.sender()
                            .get("/actuator/metrics/webhooks.breaker.open?tag=listener:first")
                            .body())
                    .contains("\"value\":" + open.size() + ".0");
        });
    }
}
