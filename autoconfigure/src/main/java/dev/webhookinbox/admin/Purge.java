package dev.webhookinbox.admin;

import dev.webhookinbox.WebhookStatus;
import dev.webhookinbox.jdbc.Database;
import dev.webhookinbox.jdbc.JobRow;
import dev.webhookinbox.jdbc.Micros;
import java.time.Duration;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.function.BiConsumer;
import java.util.function.BooleanSupplier;
import org.springframework.jdbc.core.simple.JdbcClient;

/** Removes old events and payloads in small transactions. Pending and dead events are never touched. */
public final class Purge {

    private static final int BATCH = 500;

    private final Database database;

    public Purge(Database database) {
        this.database = database;
    }

    /** Deletes finished events that are older than the retention, for as long as it may go on. */
    public long deleteOlderThan(Duration retention, BooleanSupplier mayGoOn) {
        return inBatches(retention, "", mayGoOn, (sql, numbers) -> delete(sql, numbers));
    }

    /** Erases bodies, headers and error texts, and keeps the duplicate check. */
    public long erasePayloadsOlderThan(Duration retention, BooleanSupplier mayGoOn) {
        return inBatches(retention, " and e.body is not null", mayGoOn, (sql, numbers) -> {
            update(
                    sql,
                    "update webhook_event set body = null, headers = null, trace = null where seq in (:numbers)",
                    numbers);
            update(
                    sql,
                    "update webhook_attempt set error = '(erased)' where event_seq in (:numbers) and error is not null",
                    numbers);
        });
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
        update(sql, "delete from webhook_event where seq in (:numbers)", numbers);
    }

    /** Walks the old rows once by number, so that dead events at the front are not read again for each batch. */
    private long inBatches(
            Duration retention, String condition, BooleanSupplier mayGoOn, BiConsumer<JdbcClient, List<Long>> action) {
        long cutoff = database.clock().freshNow() - Micros.of(retention);
        long last = database.sql()
                .sql("select seq from webhook_event where received_at < ? order by received_at desc, seq desc limit 1")
                .param(cutoff)
                .query(Long.class)
                .optional()
                .orElse(0L);
        long total = 0;
        long after = 0;
        while (after < last && mayGoOn.getAsBoolean()) {
            List<Long> candidates = database.sql()
                    .sql("select e.seq from webhook_event e where e.seq > ? and e.seq <= ? and e.received_at < ?"
                            + condition + " order by e.seq limit " + BATCH)
                    .params(after, last, cutoff)
                    .query((row, index) -> row.getLong(1))
                    .list();
            if (candidates.isEmpty()) {
                break;
            }
            after = candidates.get(candidates.size() - 1);
            total += database.transaction(sql -> {
                List<Long> finished = lockFinished(sql, candidates);
                if (!finished.isEmpty()) {
                    action.accept(sql, finished);
                }
                return finished.size();
            });
        }
        return total;
    }

    /** The status is read under the lock that a replay takes too, so an event cannot be purged while it comes back. */
    private static List<Long> lockFinished(JdbcClient sql, List<Long> candidates) {
        List<Long> locked = sql.sql("select seq from webhook_event where seq in (:numbers) for update skip locked")
                .param("numbers", candidates)
                .query((row, index) -> row.getLong(1))
                .list();
        Map<Long, List<JobRow>> jobs = JobRow.of(sql, locked);
        return locked.stream()
                .filter(number -> {
                    WebhookStatus status = JobRow.statusOf(jobs.getOrDefault(number, List.of()));
                    return status == WebhookStatus.DONE || status == WebhookStatus.IGNORED;
                })
                .toList();
    }

    private static void update(JdbcClient sql, String statement, Collection<Long> numbers) {
        sql.sql(statement).param("numbers", numbers).update();
    }
}
