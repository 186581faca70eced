package dev.webhookinbox.it.store;

import static org.assertj.core.api.Assertions.assertThat;

import dev.webhookinbox.it.support.App;
import dev.webhookinbox.it.support.Db;
import dev.webhookinbox.it.support.Engine;
import dev.webhookinbox.it.support.Waiting;
import java.time.Duration;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

class RetentionTest {

    private final Db db = Engine.POSTGRESQL.create().withEffects();

    /** Events that are ten days old, of which the second is dead. */
    private void fillHistory(int events) {
        App.with().on(db).start().close();
        db.jdbc().update("""
                with stored as (
                    insert into webhook_event (event_key, provider, event_id, event_type, received_at, body)
                    select n, 'booqr', n, 'x', (extract(epoch from now()) - 864000) * 1000000 + n, 'body' from generate_series(1, ?) n
                    returning seq)
                insert into webhook_job (event_seq, listener, state, lane, due_at, provider, event_size, event_time)
                select seq, 'first', case seq when 2 then 'DEAD' else 'DONE' end, 'lane', 0, 'booqr', 4, 0 from stored""", events);
    }

    private long rowsRead() {
        db.awaitStatistics();
        long rows = db.jdbc()
                .queryForObject(
                        "select seq_tup_read + idx_tup_fetch from pg_stat_user_tables where relname = 'webhook_event'",
                        Long.class);
        assertThat(rows).isPositive();
        return rows;
    }

    @Test
    void anInstanceThatLivesBrieflyPurges() {
        fillHistory(3);

        try (App app = App.with().on(db).set("webhooks.retention=7d").start()) {
            Waiting.briefly().until(() -> app.eventsOf("booqr").size() == 1);
        }
    }

    @Tag("slow")
    @Test
    void erasingReadsNothingAgainThatItHasErasedAndComesBackForWhatWasDead() {
        fillHistory(20_000);
        App.Builder settings = App.with().on(db).set("webhooks.payload-retention=5s");
        try (App app = settings.start()) {
            Waiting.briefly()
                    .pollInterval(Duration.ofMillis(500))
                    .until(() -> app.inbox().get(20_000).orElseThrow().body() == null);
        }
        assertThat(db.count("webhook_event where body is not null")).isOne();
        long before = rowsRead();

        try (App app = settings.start()) {
            app.inbox().discard(2);
            Waiting.briefly().until(() -> app.inbox().get(2).orElseThrow().body() == null);
            app.sender().deliver("new", "x");
            Waiting.briefly().until(() -> app.event("new").body() == null);
        }

        assertThat(rowsRead() - before).isLessThan(5000);
    }
}
