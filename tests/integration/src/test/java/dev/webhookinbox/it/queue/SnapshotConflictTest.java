package dev.webhookinbox.it.queue;

import static org.assertj.core.api.Assertions.assertThat;

import dev.webhookinbox.it.support.App;
import dev.webhookinbox.it.support.Db;
import dev.webhookinbox.it.support.Engine;
import dev.webhookinbox.it.support.Script;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.springframework.jdbc.core.JdbcTemplate;

/** From 11.6 on, MariaDB refuses by default to change a row that has changed since the transaction's snapshot. */
@Tag("slow")
class SnapshotConflictTest {

    @Test
    void theListenerRunsAgainAtOnceAndSpendsNoAttempt() {
        Db db = Engine.MARIADB.create().withEffects();
        db.jdbc().execute("create table balance (id int primary key, amount int) select 1 as id, 0 as amount");
        try (App app = App.with(Script.class)
                .on(db)
                .retryingAtOnce(1)
                .set("spring.datasource.hikari.connection-init-sql=set innodb_snapshot_isolation = on")
                .start()) {
            JdbcTemplate jdbc = app.bean(JdbcTemplate.class);
            Script script = app.bean(Script.class);
            script.on("first", event -> {
                int amount = jdbc.queryForObject("select amount from balance", Integer.class);
                if (script.calls("first").size() == 1) {
                    db.jdbc().update("update balance set amount = 10");
                }
                jdbc.update("update balance set amount = ?", amount + 1);
            });

            app.sender().deliver("evt_1", "one.x");

            assertThat(app.awaitErrors("evt_1")).isEmpty();
            assertThat(db.count("balance where amount = 11")).isOne();
            assertThat(db.effects("evt_1")).isOne();
        }
    }
}
