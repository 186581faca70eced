package dev.webhookinbox.it.queue;

import static org.assertj.core.api.Assertions.assertThat;

import dev.webhookinbox.it.support.App;
import dev.webhookinbox.it.support.Db;
import dev.webhookinbox.it.support.Engine;
import dev.webhookinbox.it.support.Script;
import dev.webhookinbox.it.support.Sender;
import dev.webhookinbox.it.support.Waiting;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** PostgreSQL keeps a plan that it made while a table was tiny. */
class PlannerTest {

    private static void deliver(App app, int from, int to) {
        app.sender()
                .deliver(IntStream.range(from, to)
                        .mapToObj(n -> Sender.event("evt_" + n, "one.x"))
                        .toList()
                        .toString());
        Waiting.patiently().until(() -> app.bean(Script.class).calls("first").size() == to);
    }

    @Test
    void aBurstOnAYoungAnalysedTableScansNothingAndNoSettingReachesTheUser() {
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
                .on(db)
                .set("webhooks.providers.booqr.event.batch=/*")
                .start()) {
            deliver(app, 0, 60);
            db.jdbc().execute("vacuum analyze");
            deliver(app, 60, 140);
            deliver(app, 140, 4000);
        }
        // A session reports its counts when it ends.
        Waiting.briefly()
                .until(() -> db.count("pg_stat_user_tables where relname = 'effect' and n_tup_ins = 4000") == 1);

        assertThat(db.jdbc()
                        .queryForObject(
                                "select sum(seq_tup_read) from pg_stat_user_tables where relname like 'webhook%'",
                                Long.class))
                .isLessThan(50_000);
        assertThat(db.jdbc().queryForList("select settings from seen", String.class))
                .hasSize(39)
                .containsOnlyNulls();
    }
}
