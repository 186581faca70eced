package dev.webhookinbox.it.queue;

import static org.assertj.core.api.Assertions.assertThat;

import dev.webhookinbox.WebhookListener;
import dev.webhookinbox.it.support.App;
import dev.webhookinbox.it.support.Db;
import dev.webhookinbox.it.support.Library;
import dev.webhookinbox.it.support.Waiting;
import java.util.concurrent.Semaphore;
import java.util.concurrent.locks.LockSupport;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.springframework.dao.DataAccessException;
import org.springframework.jdbc.core.JdbcTemplate;

/** A cancelled call whose transaction has not fetched its connection yet. */
@Tag("slow")
class CancelledCallsTest {

    @ParameterizedTest
    @ValueSource(
            strings = {
                "spring.datasource.connection-fetch=lazy",
                "spring.jpa.properties.hibernate.connection.provider_disables_autocommit=true"
            })
    void aConnectionThatItFetchesLaterIsTakenAwayToo(String setting) {
        Db db = Db.inMemory().withEffects();
        try (App app = App.with(Late.class)
                        .on(db)
                        .using(Library.JPA)
                        .retryingAtOnce(1)
                        .set(setting, "spring.datasource.hikari.auto-commit=false", "webhooks.dispatch.timeout=200ms")
                        .start();
                Late late = app.bean(Late.class)) {
            app.sender().deliver("evt_1", "late");
            assertThat(app.awaitErrors("evt_1")).singleElement().asString().contains("timeout");

            late.mayWrite.release();

            Waiting.briefly().until(() -> late.refused);
            assertThat(db.count("effect")).isZero();
            Waiting.briefly().until(() -> db.count("information_schema.sessions where contains_uncommitted") == 0);
        }
    }

    static class Late implements AutoCloseable {

        private final JdbcTemplate jdbc;
        private final Semaphore mayWrite = new Semaphore(0);
        private volatile boolean over;
        private volatile boolean refused;

        Late(JdbcTemplate jdbc) {
            this.jdbc = jdbc;
        }

        @WebhookListener("late")
        void write() {
            mayWrite.acquireUninterruptibly();
            Thread.interrupted();
            while (!over) {
                try {
                    jdbc.update("insert into effect values ('late', 'evt_1')");
                } catch (DataAccessException e) {
                    refused = true;
                }
                LockSupport.parkNanos(1_000_000);
            }
        }

        @Override
        public void close() {
            over = true;
        }
    }
}
