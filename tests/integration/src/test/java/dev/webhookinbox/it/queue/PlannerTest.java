package dev.webhookinbox.it.queue;

import static org.assertj.core.api.Assertions.assertThat;

import dev.webhookinbox.it.support.App;
import dev.webhookinbox.it.support.Db;
import dev.webhookinbox.it.support.Engine;
import dev.webhookinbox.it.support.Script;
import dev.webhookinbox.it.support.Sender;
import dev.webhookinbox.it.support.Waiting;
import dev.webhookinbox.jdbc.Database;
import dev.webhookinbox.jdbc.Sql;
import java.util.UUID;
import java.util.stream.IntStream;
import javax.sql.DataSource;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** PostgreSQL keeps a plan that it made while a table was tiny. */
@Tag("slow")
class PlannerTest {

    private static void deliver(App app, int from, int to) {
        app.sender()
                .deliver(IntStream.range(from, to)
                        .mapToObj(n -> Sender.event("evt_" + n, "one.x"))
                        .toList()
                        .toString());
        Waiting.patiently().until(() -> app.bean(Script.class).calls("first").size() == to);
    }

    @ParameterizedTest
    @ValueSource(strings = {"extended", "simple"})
    void aBurstOnAYoungAnalysedTableScansNothingAndNoSettingReachesTheUser(String queryMode) {
        Db db = Engine.POSTGRESQL.create().withEffects();
        db.jdbc().execute("""
                create table seen (settings text);
                create function note() returns trigger language plpgsql as 'begin
                    insert into seen select string_agg(name, '','') from pg_settings
                    where source = ''session'' and (category like ''Query Tuning%'' or name = ''synchronous_commit'');
                    return null; end';
                create constraint trigger at_commit after insert on effect initially deferred
                for each row when (new.event_id like '%00') execute function note()""");
        try (App app = App.with(Script.class)
                .on(new Db(db.url() + "?preferQueryMode=" + queryMode, db.user()))
                .set("webhooks.providers.booqr.event.batch=/*")
                .start()) {
            deliver(app, 0, 60);
            db.jdbc().execute("vacuum analyze");
            deliver(app, 60, 140);
            deliver(app, 140, 4000);
        }
        db.awaitStatistics();
        assertThat(db.count("pg_stat_user_tables where relname = 'effect' and n_tup_ins = 4000"))
                .isOne();

        assertThat(db.jdbc()
                        .queryForObject(
                                "select sum(seq_tup_read) from pg_stat_user_tables where relname like 'webhook%'",
                                Long.class))
                .isLessThan(50_000);
        assertThat(db.jdbc().queryForList("select settings from seen", String.class))
                .hasSize(39)
                .containsOnlyNulls();
    }

    @ParameterizedTest
    @ValueSource(strings = {"extended", "extendedForPrepared", "simple"})
    void thePlannersSettingsReachTheStatementInEachOfTheDriversModes(String queryMode) {
        Db db = Engine.POSTGRESQL.create();
        DataSource dataSource = new Db(db.url() + "?preferQueryMode=" + queryMode, db.user())
                .jdbc()
                .getDataSource();

        assertThat(new Database(dataSource, "webhook_", null)
                        .query(Sql.of("select current_setting(?)", "enable_seqscan"), (row, index) -> row.getString(1)))
                .containsExactly("off");
    }

    @Test
    void listenersNeedNoRightToExecuteAFunction() {
        Db db = Engine.POSTGRESQL.create().withEffects();
        db.jdbc().execute("alter default privileges revoke execute on functions from public");
        App.with().on(db).start().close();
        String user = "plain" + UUID.randomUUID().toString().replace("-", "");
        db.jdbc()
                .execute("create user %1$s; grant select, insert, update, delete on all tables in schema public to %1$s"
                        .formatted(user));

        try (App app = App.with(Script.class)
                .on(new Db(db.url(), user))
                .retryingAtOnce(1)
                .start()) {
            app.sender().deliver("evt_1", "one.x");

            assertThat(app.awaitErrors("evt_1")).isEmpty();
        }
    }
}
