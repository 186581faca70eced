package dev.webhookinbox.it.queue;

import static org.assertj.core.api.Assertions.assertThat;

import com.zaxxer.hikari.HikariDataSource;
import dev.webhookinbox.it.support.App;
import dev.webhookinbox.it.support.Db;
import dev.webhookinbox.it.support.Engine;
import dev.webhookinbox.it.support.Gate;
import dev.webhookinbox.it.support.Link;
import dev.webhookinbox.it.support.Script;
import dev.webhookinbox.it.support.Server;
import dev.webhookinbox.it.support.Waiting;
import java.sql.Connection;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.stream.IntStream;
import javax.sql.DataSource;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.springframework.jdbc.core.JdbcTemplate;
import org.springframework.jdbc.datasource.LazyConnectionDataSourceProxy;

/** A cancelled call's session on the server is ended, and nobody else's. */
@Tag("slow")
class ServerSessionsTest {

    private static long idOf(Connection connection) throws SQLException {
        try (Statement statement = connection.createStatement();
                ResultSet row = statement.executeQuery("select connection_id()")) {
            row.next();
            return row.getLong(1);
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"mysql", "mariadb"})
    void aSessionThatGotTheSameIdAfterARestartIsLeftAlone(String driver) throws Exception {
        try (Server server = new Server.Maria().started()) {
            Db db = new Db(server.create("restart").withEffects().url().replace("mariadb", driver), "root");
            DataSource strangers = db.jdbc().getDataSource();
            // The listener's id must be higher than those that the pool takes after the restart.
            IntStream.range(0, 60).forEach(n -> db.count("effect"));
            CompletableFuture<Long> listeners = new CompletableFuture<>();
            try (Link link = new Link(db);
                    App app = App.with(Script.class).on(link.db()).start();
                    Gate restarted = new Gate()) {
                JdbcTemplate jdbc = app.bean(JdbcTemplate.class);
                app.bean(Script.class).on("first", event -> {
                    listeners.complete(jdbc.queryForObject("select connection_id()", Long.class));
                    restarted.pass();
                });
                app.sender().deliver("evt_1", "one.x");
                long id = listeners.get(45, TimeUnit.SECONDS);
                long number = app.event("evt_1").summary().number();

                link.cut();
                server.crash();
                Connection stranger = strangers.getConnection();
                while (idOf(stranger) < id) {
                    stranger.close();
                    stranger = strangers.getConnection();
                }
                try (Connection sameId = stranger) {
                    assertThat(idOf(sameId)).isEqualTo(id);
                    link.restore();
                    Waiting.briefly().ignoreExceptions().until(() -> {
                        app.inbox().discard(number);
                        return true;
                    });
                    Waiting.briefly()
                            .until(() -> app.bean(HikariDataSource.class)
                                            .getHikariPoolMXBean()
                                            .getActiveConnections()
                                    == 0);
                    Thread.sleep(3000);

                    assertThat(idOf(sameId)).isEqualTo(id);
                }
            }
        }
    }

    /** With no pool, every connection is opened after its transaction has begun. */
    @Test
    void theSessionOfALazyConnectionIsEndedToo() {
        Db db = Engine.POSTGRESQL.create().withEffects();
        db.jdbc().execute("create unique index once on effect (event_id); select pg_sleep(2)");
        try (App app = App.with(Script.class)
                .on(db)
                .bean(
                        DataSource.class,
                        new LazyConnectionDataSourceProxy(db.jdbc().getDataSource()))
                .retryingAtOnce(2)
                .set("webhooks.dispatch.timeout=3s")
                .start()) {
            app.bean(Script.class)
                    .on(
                            "first",
                            event -> app.bean(JdbcTemplate.class)
                                    .execute(event.attempt() == 1 ? "select pg_sleep(600)" : "select 1"));

            app.sender().deliver("evt_1", "one.x");

            assertThat(app.awaitErrors("evt_1")).hasSize(1);
        }
    }
}
