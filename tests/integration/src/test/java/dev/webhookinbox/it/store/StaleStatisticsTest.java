package dev.webhookinbox.it.store;

import static java.util.Objects.requireNonNull;
import static org.assertj.core.api.Assertions.assertThat;

import dev.webhookinbox.WebhookStatus;
import dev.webhookinbox.admin.Purge;
import dev.webhookinbox.it.support.App;
import dev.webhookinbox.it.support.Db;
import dev.webhookinbox.it.support.Engine;
import dev.webhookinbox.jdbc.Database;
import java.time.Duration;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** PostgreSQL has no statistics after a restore or an import, and those of a young table say that it is tiny. */
@Tag("slow")
class StaleStatisticsTest {

    private static final int HISTORY = 60_000;
    private static final int OLD = 2000;

    /** The driver prepares a statement on its fifth use, and the server may fix its plan five uses later. */
    private static final int USES_FOR_A_FIXED_PLAN = 12;

    private final Db db = Engine.POSTGRESQL.create();

    /** So many events are ten days old, as many more are three days old, and the last is dead. Returns its number. */
    private long fill(int events, int old) {
        return requireNonNull(db.jdbc().queryForObject("""
                with stored as (
                    insert into webhook_event (event_key, provider, event_id, event_type, received_at, body)
                    select md5(random()::text), 'booqr', n, 'x',
                        (extract(epoch from now()) - 86400 * case (n - 1) / ? when 0 then 10 when 1 then 3 else 0 end) * 1e6 + n, ''
                    from generate_series(1, ?) n
                    returning seq, event_key, received_at),
                jobs as (
                    insert into webhook_job (event_seq, listener, state, lane, due_at, provider, event_size, event_time)
                    select seq, 'first', case seq when max(seq) over () then 'DEAD' else 'DONE' end, 'lane', 0, 'booqr', 0, 0
                    from stored),
                attempts as (
                    insert into webhook_attempt (event_seq, listener, attempt, finished_at, error)
                    select seq, 'first', 1, received_at, 'failed' from stored),
                nonces as (
                    insert into webhook_nonce select left(event_key, 22), event_key, received_at + 86400e6 from stored)
                select max(seq) from stored""", Long.class, old, events));
    }

    private void fillAndTidy(App app, int events, int old) {
        long dead = fill(events, old);

        Purge purge = new Purge(app.bean(Database.class));
        assertThat(purge.deleteOlderThan(Duration.ofDays(7), () -> true)).isEqualTo(old);
        assertThat(purge.erasePayloadsOlderThan(Duration.ofDays(2), () -> true)).isEqualTo(old);
        purge.deleteExpiredNonces(() -> true);

        app.inbox().retry(dead);
        app.inbox().discard(dead);
        app.inbox().replay(dead);
        app.inbox().discard(dead);
        assertThat(app.inbox().get(dead).orElseThrow().summary().status()).isEqualTo(WebhookStatus.IGNORED);
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void purgesAndRepairsReadOnlyTheirOwnRows(boolean analysedWhileTiny) {
        try (App app = App.with()
                .on(db)
                .set("webhooks.dispatch.enabled=false", "spring.datasource.hikari.maximum-pool-size=1")
                .start()) {
            Stream.of("event", "job", "attempt", "nonce")
                    .forEach(table ->
                            db.jdbc().execute("alter table webhook_" + table + " set (autovacuum_enabled = off)"));
            if (analysedWhileTiny) {
                fillAndTidy(app, 3, 1);
                db.jdbc().execute("vacuum analyze");
                IntStream.range(0, USES_FOR_A_FIXED_PLAN).forEach(use -> fillAndTidy(app, 3, 1));
            }
            fillAndTidy(app, HISTORY, OLD);
        }
        db.awaitStatistics();

        assertThat(db.jdbc()
                        .queryForList(
                                "select relname, seq_tup_read, idx_tup_fetch from pg_stat_user_tables where seq_tup_read + idx_tup_fetch > ?",
                                HISTORY / 2))
                .isEmpty();
        // Last, because this count scans the table, and would show in the statistics above.
        assertThat(db.count("webhook_nonce"))
                .isBetween(HISTORY - 2L * OLD, HISTORY - 2L * OLD + USES_FOR_A_FIXED_PLAN + 1);
    }
}
