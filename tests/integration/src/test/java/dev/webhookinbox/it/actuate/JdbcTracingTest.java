package dev.webhookinbox.it.actuate;

import static org.assertj.core.api.Assertions.assertThat;

import dev.webhookinbox.it.support.App;
import dev.webhookinbox.it.support.Db;
import dev.webhookinbox.it.support.Engine;
import dev.webhookinbox.it.support.Library;
import dev.webhookinbox.it.support.Script;
import dev.webhookinbox.it.support.Sender;
import dev.webhookinbox.it.support.Waiting;
import io.micrometer.core.instrument.MeterRegistry;
import io.opentelemetry.sdk.common.CompletableResultCode;
import io.opentelemetry.sdk.trace.SpanProcessor;
import io.opentelemetry.sdk.trace.data.SpanData;
import io.opentelemetry.sdk.trace.export.SimpleSpanProcessor;
import io.opentelemetry.sdk.trace.export.SpanExporter;
import java.util.Collection;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.concurrent.CopyOnWriteArrayList;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.springframework.jdbc.core.JdbcTemplate;

/** With datasource-micrometer, which starts a trace for every connection that is borrowed outside of one. */
@Tag("slow")
class JdbcTracingTest {

    private static final String TRACE = "4bf92f3577b34da6a3ce929d0e0e4736";

    private final Db db = Engine.POSTGRESQL.create().withEffects();
    private final List<SpanData> spans = new CopyOnWriteArrayList<>();

    @Test
    void anIdleInboxLeavesNoTracesAndTheApplicationsQueriesDo() throws InterruptedException {
        try (App app = App.with(Script.class)
                .on(db)
                .using(Library.ACTUATOR, Library.TRACING, Library.JDBC_TRACING)
                .bean(SpanProcessor.class, SimpleSpanProcessor.create(new Exporter()))
                .set("management.tracing.sampling.probability=1", "webhooks.dispatch.lease=3s", "webhooks.retention=9s")
                .start()) {
            spans.clear();
            app.bean(MeterRegistry.class).get("webhooks.backlog").gauge().value();
            awaitHeartbeats(8);
            assertThat(spans).isEmpty();

            app.sender()
                    .signed(
                            "/webhooks/booqr",
                            App.SECRET,
                            Sender.event("evt_1", "one.x"),
                            "traceparent",
                            "00-" + TRACE + "-00f067aa0ba902b7-01");
            Waiting.briefly().until(() -> db.effects("evt_1") == 1);
            assertThat(tracesOf("insert into effect")).containsExactly(TRACE);

            Thread theirs = new Thread(() -> app.bean(JdbcTemplate.class).execute("select 42"), "webhook-sender-1");
            theirs.start();
            theirs.join();
            assertThat(tracesOf("select 42")).hasSize(1);
        }
    }

    private void awaitHeartbeats(int count) {
        Set<Long> expiries = new HashSet<>();
        Waiting.briefly().until(() -> {
            expiries.addAll(db.jdbc().queryForList("select expires_at from webhook_lease", Long.class));
            return expiries.size() > count;
        });
    }

    private List<String> tracesOf(String statement) {
        return spans.stream()
                .filter(span -> span.getAttributes().toString().contains(statement))
                .map(SpanData::getTraceId)
                .toList();
    }

    private final class Exporter implements SpanExporter {

        @Override
        public CompletableResultCode export(Collection<SpanData> ended) {
            spans.addAll(ended);
            return flush();
        }

        @Override
        public CompletableResultCode flush() {
            return CompletableResultCode.ofSuccess();
        }

        @Override
        public CompletableResultCode shutdown() {
            return flush();
        }
    }
}
