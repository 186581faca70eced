package dev.webhookinbox.it.queue;

import static org.assertj.core.api.Assertions.assertThat;

import dev.webhookinbox.it.support.App;
import dev.webhookinbox.it.support.Db;
import dev.webhookinbox.it.support.Engine;
import dev.webhookinbox.it.support.Script;
import dev.webhookinbox.it.support.Waiting;
import java.util.concurrent.TimeUnit;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.springframework.jdbc.core.JdbcTemplate;

/** A statement that is merely slow is not taken for a silent connection. */
@Tag("slow")
@Timeout(value = 5, unit = TimeUnit.MINUTES, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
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
}
