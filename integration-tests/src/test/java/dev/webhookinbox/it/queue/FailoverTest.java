package dev.webhookinbox.it.queue;

import static org.assertj.core.api.Assertions.assertThat;

import dev.webhookinbox.it.support.App;
import dev.webhookinbox.it.support.Db;
import dev.webhookinbox.it.support.Engine;
import dev.webhookinbox.it.support.Gate;
import dev.webhookinbox.it.support.Link;
import dev.webhookinbox.it.support.Script;
import dev.webhookinbox.it.support.Sender;
import dev.webhookinbox.it.support.Waiting;
import java.io.IOException;
import java.time.Duration;
import java.util.concurrent.TimeUnit;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.springframework.jdbc.core.JdbcTemplate;

/** Connections that go silent, as they do when a database fails over and nothing resets them. */
@Tag("slow")
@Timeout(value = 5, unit = TimeUnit.MINUTES, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
class FailoverTest {

    @ParameterizedTest
    @CsvSource({"POSTGRESQL, eager", "POSTGRESQL, lazy", "MYSQL, eager", "MARIADB, lazy"})
    void dispatchRecoversUnaidedOnDefaultSettings(Engine engine, String fetch) throws IOException {
        Db db = engine.create().withEffects();
        // The locks of the silent transactions are in the way of their retries.
        db.jdbc().execute("create unique index once on effect (event_id)");
        try (Link link = new Link(db);
                App app = App.with(Script.class)
                        .on(link.db())
                        .set("spring.datasource.connection-fetch=" + fetch)
                        .start()) {
            try (Gate gate = new Gate()) {
                app.bean(Script.class).on("first", event -> gate.pass());
                app.bean(Script.class).on("second", event -> gate.pass());
                IntStream.range(0, 20).forEach(n -> app.sender().deliver("evt_" + n, n < 15 ? "one.x" : "other.x"));
                gate.awaitArrivals(5);
                link.silenceOpenConnections();
            }
            long silenced = System.nanoTime();

            Waiting.patiently()
                    .until(() ->
                            app.sender().booqr(Sender.event("after", "one.x")).statusCode() == 200);
            Waiting.patiently().until(() -> db.count("webhook_job where state = 'DONE'") == 21);
            System.out.printf(
                    "%s, %s: recovered in %d s%n",
                    engine,
                    fetch,
                    Duration.ofNanos(System.nanoTime() - silenced).toSeconds());
            assertThat(db.count("effect")).isEqualTo(21);
            assertThat(db.count("webhook_attempt")).isZero();
        }
    }

    /** With a short lease, the listeners' connections are looked at several times while these statements run. */
    @ParameterizedTest
    @CsvSource({"POSTGRESQL, select pg_sleep(%s)", "MYSQL, select sleep(%s)"})
    void healthyStatementsFinishHoweverLongTheyTake(Engine engine, String sleep) {
        Db db = engine.create().withEffects();
        Db other = engine == Engine.POSTGRESQL ? Engine.MARIADB.create() : Engine.POSTGRESQL.create();
        try (App app = App.with(Script.class)
                .on(db)
                .retryingAtOnce(1)
                .set("webhooks.dispatch.lease=3s")
                .start()) {
            JdbcTemplate jdbc = app.bean(JdbcTemplate.class);
            app.bean(Script.class).on("first", event -> {
                switch (event.id()) {
                    case "one" -> jdbc.execute(sleep.formatted(35));
                    case "many" -> IntStream.range(0, 150).forEach(n -> jdbc.execute(sleep.formatted(0.3)));
                    default ->
                        other.jdbc().execute(engine == Engine.POSTGRESQL ? "select sleep(55)" : "select pg_sleep(55)");
                }
            });
            Stream.of("one", "many", "elsewhere").forEach(id -> app.sender().deliver(id, "one.x"));

            Waiting.patiently().until(() -> db.count("webhook_job where state = 'DONE'") == 3);
            assertThat(app.bean(Script.class).calls("first")).hasSize(3);
        }
    }
}
