package dev.webhookinbox.it.queue;

import static org.assertj.core.api.Assertions.assertThat;

import dev.webhookinbox.WebhookStatus;
import dev.webhookinbox.it.support.App;
import dev.webhookinbox.it.support.Db;
import dev.webhookinbox.it.support.Engine;
import dev.webhookinbox.it.support.Script;
import dev.webhookinbox.it.support.Waiting;
import java.util.Collections;
import java.util.List;
import java.util.UUID;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.parallel.Execution;
import org.junit.jupiter.api.parallel.ExecutionMode;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.springframework.jdbc.core.JdbcTemplate;

/** A statement that is merely slow is not taken for a silent connection. */
@Tag("slow")
@Timeout(value = 5, unit = TimeUnit.MINUTES, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
@Execution(ExecutionMode.CONCURRENT)
class SlowStatementsTest {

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

    /** Under another role, and with {@code track_activities} off, PostgreSQL does not show what a session is doing. */
    @ParameterizedTest
    @ValueSource(strings = {"set role %s", "set track_activities = off"})
    void aStatementThatTheServerDoesNotShowFinishes(String setUp) {
        Db db = Engine.POSTGRESQL.create().withEffects();
        String role = "app" + UUID.randomUUID().toString().replace("-", "");
        db.jdbc().execute("create role %1$s; grant all on effect to %1$s".formatted(role));

        assertOneCallFinishes(
                App.with(Script.class)
                        .on(db)
                        .set("spring.datasource.hikari.connection-init-sql=" + setUp.formatted(role)),
                jdbc -> jdbc.execute("select pg_sleep(25)"));
    }

    @ParameterizedTest
    @EnumSource(names = {"MYSQL", "MARIADB"})
    void aResultThatIsStreamedForLongIsReadToItsEnd(Engine engine) {
        assertOneCallFinishes(App.with(Script.class).on(engine.create().withEffects()), shared -> {
            JdbcTemplate jdbc = new JdbcTemplate(shared.getDataSource());
            jdbc.setFetchSize(engine == Engine.MYSQL ? Integer.MIN_VALUE : 1);
            // Each row is large enough to be sent by itself.
            List<String> rows = jdbc.query("""
                    with recursive n (i) as (select 1 union all select i + 1 from n where i < 60)
                    select repeat('x', 20000), sleep(0.3) from n""", (row, index) -> row.getString(1));
            assertThat(rows).hasSize(60);
        });
    }

    /** The server sees only short statements, while the driver is in one long call. */
    @Test
    void aLongBatchOfShortStatementsFinishes() {
        assertOneCallFinishes(
                App.with(Script.class).on(Engine.MYSQL.create().withEffects()),
                jdbc -> jdbc.batchUpdate(
                        Collections.nCopies(250, "do sleep(0.1)").toArray(String[]::new)));
    }

    private static void assertOneCallFinishes(App.Builder settings, Consumer<JdbcTemplate> work) {
        try (App app =
                settings.retryingAtOnce(1).set("webhooks.dispatch.lease=10s").start()) {
            Script script = app.bean(Script.class);
            script.on("first", event -> work.accept(app.bean(JdbcTemplate.class)));

            app.sender().deliver("evt_1", "one.x");

            Waiting.patiently()
                    .until(() -> script.calls("first").size() > 1
                            || app.event("evt_1").summary().status() != WebhookStatus.PENDING);
            assertThat(script.calls("first")).hasSize(1);
            assertThat(app.awaitErrors("evt_1")).isEmpty();
        }
    }
}
