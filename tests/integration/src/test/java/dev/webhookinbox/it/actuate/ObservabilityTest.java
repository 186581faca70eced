package dev.webhookinbox.it.actuate;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;

import dev.webhookinbox.WebhookDeadEvent;
import dev.webhookinbox.WebhookRejectedException;
import dev.webhookinbox.it.support.App;
import dev.webhookinbox.it.support.Engine;
import dev.webhookinbox.it.support.Library;
import dev.webhookinbox.it.support.Script;
import dev.webhookinbox.it.support.Sender;
import dev.webhookinbox.it.support.Waiting;
import io.micrometer.core.instrument.MeterRegistry;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.TimeUnit;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.slf4j.MDC;
import org.springframework.boot.test.system.CapturedOutput;
import org.springframework.boot.test.system.OutputCaptureExtension;
import org.springframework.context.event.EventListener;
import org.springframework.util.Assert;

@ExtendWith(OutputCaptureExtension.class)
class ObservabilityTest {

    @AutoClose
    private final App app = App.with(Script.class, Obituaries.class)
            .on(Engine.H2.create().withEffects())
            .using(Library.ACTUATOR, Library.TRACING)
            .set("management.tracing.sampling.probability=1", "webhooks.listeners.slow.timeout=200ms")
            .start();

    @Test
    void countsRequestsAndListenersWithTagsThatNoSenderChooses() {
        app.bean(Script.class).on("second", event -> {
            throw new WebhookRejectedException("no");
        });
        Stream.of("one.chosen", "one.chosen", "other.chosen")
                .forEach(type -> app.sender().deliver(type, type));
        app.sender().post("/webhooks/booqr", "{}");
        app.sender().post("/webhooks/chosen/chosen", "{}");
        app.awaitNothingPending();
        MeterRegistry meters = app.bean(MeterRegistry.class);

        assertThat(meters.get("webhooks.requests").counters())
                .extracting(counter -> counter.getId().getTag("provider") + " "
                        + counter.getId().getTag("outcome") + " " + counter.count())
                .containsExactlyInAnyOrder(
                        "booqr stored 2.0",
                        "booqr duplicate 1.0",
                        "booqr unauthorized 1.0",
                        "booqr unavailable 0.0",
                        "unknown not_found 1.0");
        Waiting.briefly().ignoreExceptions().untilAsserted(() -> {
            assertThat(meters.get("webhooks.listener")
                            .tags("listener", "first", "outcome", "success")
                            .timer()
                            .count())
                    .isOne();
            assertThat(meters.get("webhooks.listener")
                            .tags("listener", "second", "outcome", "failure")
                            .timer()
                            .count())
                    .isOne();
            assertThat(meters.get("webhooks.dead").gauge().value()).isOne();
            assertThat(meters.get("webhooks.backlog").gauge().value()).isZero();
        });
        assertThat(meters.get("webhooks.lag").timer().count()).isEqualTo(2);
        assertThat(meters.getMeters())
                .noneMatch(meter -> meter.getId().toString().contains("chosen"));
        Waiting.briefly()
                .untilAsserted(() -> assertThat(app.bean(Obituaries.class).dead)
                        .extracting(WebhookDeadEvent::id, WebhookDeadEvent::listener)
                        .containsExactly(tuple("other.chosen", "second")));
    }

    @Test
    void aListenerGoesOnInItsRequestsTraceWithTheEventInItsLogContext() throws Exception {
        String trace = "4bf92f3577b34da6a3ce929d0e0e4736";
        CompletableFuture<Map<String, String>> context = new CompletableFuture<>();
        app.bean(Script.class).on("first", event -> context.complete(MDC.getCopyOfContextMap()));

        app.sender()
                .signed(
                        "/webhooks/booqr",
                        App.SECRET,
                        Sender.event("evt\\n1", "one.x"),
                        "traceparent",
                        "00-" + trace + "-00f067aa0ba902b7-01");

        assertThat(context.get(45, TimeUnit.SECONDS))
                .containsAllEntriesOf(Map.of(
                        "traceId",
                        trace,
                        "webhook.provider",
                        "booqr",
                        "webhook.id",
                        "evt\uFFFD1",
                        "webhook.type",
                        "one.x"));
    }

    @Test
    void theLineForAFailedAttemptHasTheTraceId(CapturedOutput log) {
        app.bean(Script.class).on("first", event -> Assert.state(false, "the service is down"));
        app.bean(Script.class).on("slow", event -> Thread.sleep(60_000));

        Map.of("one.x", "1".repeat(32), "slow.x", "2".repeat(32)).forEach((type, trace) -> {
            app.sender()
                    .signed(
                            "/webhooks/booqr",
                            App.SECRET,
                            Sender.event(type, type),
                            "traceparent",
                            "00-" + trace + "-00f067aa0ba902b7-01");
            Waiting.briefly().untilAsserted(() -> assertThat(log).containsPattern(trace + ".*Attempt 1 of .* failed"));
        });
    }

    @Test
    void anOutageLogsItsStackTraceOnceAndThenCounts(CapturedOutput log) {
        app.bean(Script.class).on("first", event -> Assert.state(false, "no answer for " + event.id()));

        IntStream.range(0, 100).forEach(n -> app.sender().deliver("evt_" + n, "one.x"));
        Waiting.briefly().until(() -> app.bean(Script.class).calls("first").size() >= 100);
        app.close();

        assertThat(log.getAll().lines())
                .filteredOn(line -> line.contains("at org.springframework.util.Assert.state"))
                .hasSize(1);
        assertThat(log).containsPattern("first has failed \\d+ more times.*no answer for evt_");
    }

    static class Obituaries {

        final List<WebhookDeadEvent> dead = new CopyOnWriteArrayList<>();

        @EventListener
        void note(WebhookDeadEvent event) {
            dead.add(event);
        }
    }
}
