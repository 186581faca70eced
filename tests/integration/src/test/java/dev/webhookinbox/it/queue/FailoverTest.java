package dev.webhookinbox.it.queue;

import static org.assertj.core.api.Assertions.assertThat;

import dev.webhookinbox.WebhookScope;
import dev.webhookinbox.it.support.App;
import dev.webhookinbox.it.support.Db;
import dev.webhookinbox.it.support.Engine;
import dev.webhookinbox.it.support.Gate;
import dev.webhookinbox.it.support.Library;
import dev.webhookinbox.it.support.Link;
import dev.webhookinbox.it.support.Script;
import dev.webhookinbox.it.support.Sender;
import dev.webhookinbox.it.support.Server;
import dev.webhookinbox.it.support.Waiting;
import java.io.Closeable;
import java.io.IOException;
import java.sql.Connection;
import java.sql.SQLException;
import java.sql.Statement;
import java.time.Duration;
import java.util.concurrent.TimeUnit;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import javax.sql.DataSource;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.parallel.Execution;
import org.junit.jupiter.api.parallel.ExecutionMode;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.springframework.jdbc.core.JdbcTemplate;

/** Connections that go silent, as they do when a database fails over and nothing resets them. */
@Tag("slow")
@Timeout(value = 5, unit = TimeUnit.MINUTES, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
@Execution(ExecutionMode.CONCURRENT)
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

    /** The server keeps the locks of a transaction whose commit never arrives, unless its session is ended. */
    @ParameterizedTest
    @CsvSource({
        "MYSQL, left join|commit",
        "MARIADB, left join|commit",
        "MYSQL, set expires_at|commit",
        "MARIADB, insert into|commit"
    })
    void dispatchRecoversWhenOneOfItsOwnCommitsIsLost(Engine engine, String statements) throws IOException {
        Db db = engine.create().withEffects();
        try (Link link = new Link(db);
                App app = App.with(Script.class)
                        .on(link.db())
                        // In the clear, so that the link can read the statements.
                        .set("spring.datasource.hikari.data-source-properties.sslMode="
                                + (engine == Engine.MYSQL ? "DISABLED" : "disable"))
                        .start()) {
            link.silenceOpenConnectionsAt(statements.split("\\|", -1));

            Waiting.patiently()
                    .until(() ->
                            app.sender().booqr(Sender.event("first", "one.x")).statusCode() == 200);
            Waiting.patiently().until(link::hasFallenSilent);
            Waiting.patiently()
                    .until(() ->
                            app.sender().booqr(Sender.event("after", "one.x")).statusCode() == 200);

            Waiting.patiently().until(() -> db.count("webhook_job where state = 'DONE'") == 2);
            assertThat(db.count("effect")).isEqualTo(2);
        }
    }

    /** The first requests get both writers stuck. Each refusal has taken one {@code ack-timeout}. */
    @ParameterizedTest
    @CsvSource({"POSTGRESQL, 0", "POSTGRESQL, 1000", "MYSQL, 0", "MARIADB, 1000"})
    void intakeIsBackAfterTwoRefusalsWhetherThePoolWasBusyOrIdle(Engine engine, int idleMillis) throws Exception {
        try (Link link = new Link(engine.create().withEffects());
                App app = App.with(Script.class).on(link.db()).start()) {
            Waiting.briefly().until(() -> link.connections() == 10);
            Waiting.inParallel(8, 40, n -> app.sender().booqr(Sender.event("evt_" + n, "none")));
            Thread.sleep(idleMillis);

            link.silenceOpenConnections();

            Waiting.inParallel(8, 8, n -> app.sender().booqr(Sender.event("during_" + n, "none")));
            assertThat(IntStream.range(0, 2)
                            .map(n -> app.sender()
                                    .booqr(Sender.event("after", "none"))
                                    .statusCode()))
                    .endsWith(200);
        }
    }

    @ParameterizedTest
    @EnumSource(names = {"POSTGRESQL", "MYSQL", "MARIADB"})
    void intakeGoesOnWhenTheConnectionsOfBothWritersHaveGoneSilent(Engine engine) throws IOException {
        try (Link link = new Link(engine.create().withEffects());
                App app = App.with().on(link.db()).start()) {
            link.silenceEachConnectionAt("unlucky");

            assertThat(Stream.of("unlucky_1", "unlucky_2", "lucky")
                            .map(id ->
                                    app.sender().booqr(Sender.event(id, "none")).statusCode()))
                    .containsExactly(503, 503, 200);
        }
    }

    /** Hikari would validate them only after half a second without use. */
    @Test
    void connectionsThatH2HasClosedAreNotLentAgain() {
        Db db = Engine.H2.create();
        try (App app = App.with().on(db).start()) {
            app.sender().deliver("before", "none");
            db.jdbc()
                    .execute(
                            "select abort_session(session_id) from information_schema.sessions where session_id <> session_id()");

            assertThat(IntStream.range(0, 30)
                            .map(n -> app.sender()
                                    .booqr(Sender.event("evt_" + n, "none"))
                                    .statusCode())
                            .skip(10))
                    .containsOnly(200);
        }
    }

    /** Ending a session that waits for its standby would make its commit visible, and the sender's retry a duplicate. */
    @Test
    void anEventIsNotAcknowledgedWhileItsSynchronousStandbyIsAway() {
        try (Server server = new Server.Postgres().started()) {
            Db db = server.create("replicated");
            try (App app =
                    App.with().on(db).set("webhooks.dispatch.enabled=false").start()) {
                db.jdbc().execute("alter system set synchronous_standby_names = 'absent'");
                db.jdbc().execute("select pg_reload_conf(), pg_sleep(3)");

                assertThat(IntStream.range(0, 3)
                                .map(n -> app.sender()
                                        .booqr(Sender.event("evt_1", "none"))
                                        .statusCode()))
                        .containsOnly(503);

                db.jdbc().execute("alter system reset synchronous_standby_names");
                db.jdbc().execute("select pg_reload_conf()");
                Waiting.briefly()
                        .until(() -> app.sender()
                                        .booqr(Sender.event("evt_1", "none"))
                                        .statusCode()
                                == 200);
            }
        }
    }

    /** Connector/J then holds one lock for every method of the connection. */
    @Test
    void aSilentListenerIsGivenUpWithSeveralHostsInTheUrl() throws IOException {
        Db db = Engine.MYSQL.create().withEffects();
        // With no session id to go by, any statement of the same user counts as the listener's.
        db.jdbc().execute("create user several_hosts");
        db.jdbc().execute("grant all on *.* to several_hosts");
        try (Link link = new Link(db);
                App app = App.with(Script.class)
                        .on(new Db(link.db().url().replaceFirst("//([^/]+)", "//$1,$1"), "several_hosts"))
                        .set("webhooks.dispatch.lease=10s")
                        .start();
                // The pool cannot close while that lock is held.
                Closeable beforeThePoolCloses = link::cut) {
            link.silenceEachConnectionAt("unlucky");
            Script script = app.bean(Script.class);
            script.on(
                    "first",
                    event -> app.bean(JdbcTemplate.class)
                            .execute(script.calls("first").size() == 1 ? "select 'unlucky'" : "select 1"));

            app.sender().deliver("evt_1", "one.x");

            assertThat(app.awaitErrors("evt_1")).isEmpty();
            assertThat(db.effects("evt_1")).isOne();
        }
    }

    @Test
    void aJpaListenerOnAConnectionThatHasTurnedReadOnlySpendsNoAttempt() {
        Db db = Engine.POSTGRESQL.create().withEffects();
        try (App app = App.with(Script.class)
                .on(db)
                .using(Library.JPA)
                .retryingAtOnce(1)
                .start()) {
            Script script = app.bean(Script.class);
            script.on("first", event -> {
                if (script.calls("first").size() == 1) {
                    app.bean(JdbcTemplate.class).execute("rollback; set default_transaction_read_only = on; commit");
                }
            });

            app.sender().deliver("evt_1", "one.x");

            assertThat(app.awaitErrors("evt_1")).isEmpty();
            assertThat(db.effects("evt_1")).isOne();
        }
    }

    @ParameterizedTest
    @CsvSource({
        "POSTGRESQL, com.zaxxer.hikari.HikariDataSource",
        "POSTGRESQL, org.apache.commons.dbcp2.BasicDataSource",
        "MYSQL, com.zaxxer.hikari.HikariDataSource",
        "MARIADB, org.apache.tomcat.jdbc.pool.DataSource"
    })
    void connectionsToAWriterThatHasTurnedReadOnlyAreReplaced(Engine engine, String pool) throws Exception {
        Db db = engine.create().withEffects();
        try (App app = App.with(Script.class)
                .on(db)
                .set("spring.datasource.type=" + pool, "spring.datasource.dbcp2.max-total=10")
                .start()) {
            app.inbox().pause(WebhookScope.listener("first"));
            IntStream.range(0, 20).forEach(n -> app.sender().deliver("waiting" + n, "one.x"));
            makeReadOnly(app.bean(DataSource.class), engine, 10);
            db.jdbc().update("delete from webhook_pause");

            IntStream.range(0, 20).forEach(n -> app.sender().deliver("evt_" + n, "one.x"));

            Waiting.briefly().until(() -> db.count("webhook_job where state = 'DONE'") == 40);
            assertThat(db.count("effect")).isEqualTo(40);
            assertThat(db.count("webhook_attempt")).isZero();
        }
    }

    /** Holds each connection while it takes the next, so that all of them are reached. */
    private static void makeReadOnly(DataSource pool, Engine engine, int connections) throws SQLException {
        if (connections > 0) {
            try (Connection connection = pool.getConnection();
                    Statement statement = connection.createStatement()) {
                makeReadOnly(pool, engine, connections - 1);
                statement.execute(
                        engine == Engine.POSTGRESQL
                                ? "set default_transaction_read_only = on"
                                : "set session transaction read only");
            }
        }
    }

    @Test
    void aCallThatFallsSilentEveryTimeSpendsAttemptsInTheEnd() throws IOException {
        Db db = Engine.POSTGRESQL.create().withEffects();
        try (Link link = new Link(db);
                App app = App.with(Script.class)
                        .on(link.db())
                        .retryingAtOnce(1)
                        .set("webhooks.dispatch.lease=10s")
                        .start()) {
            link.silenceEachConnectionAt("too much for the network");
            app.bean(Script.class)
                    .on("first", event -> app.bean(JdbcTemplate.class).execute("select 'too much for the network'"));

            app.sender().deliver("evt_1", "one.x");

            Waiting.patiently()
                    .until(() -> db.count("webhook_job where state = 'DEAD'") == 1
                            || app.bean(Script.class).calls("first").size() > 3);
            assertThat(app.bean(Script.class).calls("first")).hasSize(3);
            assertThat(app.awaitErrors("evt_1")).singleElement().asString().contains("gone silent");
        }
    }
}
