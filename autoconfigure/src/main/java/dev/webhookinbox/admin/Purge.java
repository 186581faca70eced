package dev.webhookinbox.admin;

import dev.webhookinbox.WebhookStatus;
import dev.webhookinbox.jdbc.Database;
import dev.webhookinbox.jdbc.Micros;
import dev.webhookinbox.jdbc.Sql;
import dev.webhookinbox.jdbc.StoredEvent;
import dev.webhookinbox.queue.Job;
import java.time.Duration;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.function.BooleanSupplier;
import org.springframework.dao.ConcurrencyFailureException;
import org.springframework.dao.DuplicateKeyException;
import org.springframework.jdbc.core.simple.JdbcClient;

/** Removes old events and payloads in small transactions. Pending and dead events are never touched. */
public final class Purge {

    private static final int BATCH = 500;

    /** Until this has passed, an event with a lower number may still be committed. */
    private static final Duration LONGEST_COMMIT = Duration.ofMinutes(1);

    private final Database database;

    public Purge(Database database) {
        this.database = database;
    }

    /** Deletes finished events that are older than the retention, for as long as it may go on. */
    public long deleteOlderThan(Duration retention, BooleanSupplier mayGoOn) {
        long cutoff = database.clock().freshNow() - Micros.of(retention);
        long last = lastBefore(cutoff);
        long deleted = 0;
        // It walks the old rows once by number, so that dead events at the front are not read again for each batch.
        for (List<Long> batch = numbers(0, last);
                !batch.isEmpty() && mayGoOn.getAsBoolean();
                batch = numbers(lastOf(batch), last)) {
            List<Long> candidates = batch;
            deleted += database.transaction(sql -> {
                List<Long> finished = lockFinished(sql, candidates, cutoff);
                delete(sql, finished);
                return finished.size();
            });
        }
        return deleted;
    }

    /**
     * Erases bodies, headers and error texts, and keeps the duplicate check. It goes on from where the last run on any instance
     * ended, and keeps a list of the events that it had to pass over.
     */
    public long erasePayloadsOlderThan(Duration retention, BooleanSupplier mayGoOn) {
        long now = database.clock().freshNow();
        long cutoff = now - Micros.of(retention);
        long erased = 0;
        for (List<Long> batch = passedOver(0);
                !batch.isEmpty() && mayGoOn.getAsBoolean();
                batch = passedOver(lastOf(batch))) {
            erased += erase(batch, cutoff, 0);
        }
        long last = lastBefore(cutoff);
        long settled = Math.min(last, lastBefore(now - Micros.of(LONGEST_COMMIT)));
        for (List<Long> batch = numbers(reached(), last);
                !batch.isEmpty() && mayGoOn.getAsBoolean();
                batch = numbers(lastOf(batch), last)) {
            erased += erase(batch, cutoff, Math.min(lastOf(batch), settled));
        }
        return erased;
    }

    private int erase(List<Long> candidates, long cutoff, long reached) {
        return database.transaction(sql -> {
            List<Long> finished = lockFinished(sql, candidates, cutoff);
            int erased = update(
                    sql,
                    "update webhook_event set body = null, headers = null, trace = " + StoredEvent.ONLY_THE_VARIANT
                            + " where seq in (:numbers) and body is not null",
                    finished);
            update(
                    sql,
                    "update webhook_attempt set error = '(erased)' where event_seq in (:numbers) and error <> '(erased)'",
                    finished);
            update(sql, "delete from webhook_erasure_later where event_seq in (:numbers)", finished);
            try {
                update(sql, """
                        insert into webhook_erasure_later (event_seq) select seq from webhook_event e
                        where seq in (:numbers) and body is not null
                            and not exists (select 1 from webhook_erasure_later l where l.event_seq = e.seq)""", candidates);
                if (reached > reached()) {
                    sql.sql("delete from webhook_erasure where reached_seq <> ?")
                            .param(reached)
                            .update();
                    sql.sql("insert into webhook_erasure (reached_seq) values (?)")
                            .param(reached)
                            .update();
                }
            } catch (DuplicateKeyException e) {
                throw new ConcurrencyFailureException("Another instance is erasing the same events", e);
            }
            return erased;
        });
    }

    /** A number beyond all events is from before the tables were emptied. */
    private long reached() {
        return database.sql()
                .sql(
                        "select coalesce(max(reached_seq), 0) from webhook_erasure where reached_seq <= (select max(seq) from webhook_event)")
                .query(Long.class)
                .single();
    }

    private List<Long> passedOver(long after) {
        return database.query(
                Sql.of(
                        "select event_seq from webhook_erasure_later where event_seq > ? order by event_seq limit "
                                + BATCH,
                        after),
                (row, index) -> row.getLong(1));
    }

    public void deleteExpiredNonces(BooleanSupplier mayGoOn) {
        while (mayGoOn.getAsBoolean()) {
            List<String> keys = database.sql()
                    .sql("select nonce_key from webhook_nonce where expires_at < ? limit " + BATCH)
                    .param(database.clock().freshNow())
                    .query((row, index) -> row.getString(1))
                    .list();
            if (keys.isEmpty()) {
                return;
            }
            database.statement(sql -> sql.sql("delete from webhook_nonce where nonce_key in (:keys)")
                    .param("keys", keys)
                    .update());
        }
    }

    static void delete(JdbcClient sql, Collection<Long> numbers) {
        update(sql, "delete from webhook_job where event_seq in (:numbers)", numbers);
        update(sql, "delete from webhook_attempt where event_seq in (:numbers)", numbers);
        update(sql, "delete from webhook_erasure_later where event_seq in (:numbers)", numbers);
        update(sql, "delete from webhook_event where seq in (:numbers)", numbers);
    }

    private long lastBefore(long time) {
        return database.sql()
                .sql("select seq from webhook_event where received_at < ? order by received_at desc, seq desc limit 1")
                .param(time)
                .query(Long.class)
                .optional()
                .orElse(0L);
    }

    private List<Long> numbers(long after, long last) {
        return database.query(
                Sql.of(
                        "select seq from webhook_event where seq > ? and seq <= ? order by seq limit " + BATCH,
                        after,
                        last),
                (row, index) -> row.getLong(1));
    }

    private static long lastOf(List<Long> numbers) {
        return numbers.get(numbers.size() - 1);
    }

    /** The status is read under the lock that a replay takes too, so an event cannot be purged while it comes back. */
    private static List<Long> lockFinished(JdbcClient sql, List<Long> candidates, long cutoff) {
        List<Long> locked = sql.sql(
                        "select seq from webhook_event where seq in (:numbers) and received_at < :cutoff for update skip locked")
                .param("cutoff", cutoff)
                .param("numbers", candidates)
                .query((row, index) -> row.getLong(1))
                .list();
        Map<Long, List<Job>> jobs = Jobs.of(sql, locked);
        return locked.stream()
                .filter(number -> {
                    WebhookStatus status = Jobs.statusOf(jobs.getOrDefault(number, List.of()));
                    return status == WebhookStatus.DONE || status == WebhookStatus.IGNORED;
                })
                .toList();
    }

    private static int update(JdbcClient sql, String statement, Collection<Long> numbers) {
        return numbers.isEmpty()
                ? 0
                : sql.sql(statement).param("numbers", numbers).update();
    }
}
