package dev.webhookinbox.admin;

import dev.webhookinbox.WebhookStatus;
import dev.webhookinbox.jdbc.Database;
import dev.webhookinbox.jdbc.Micros;
import dev.webhookinbox.jdbc.Sql;
import dev.webhookinbox.jdbc.StoredEvent;
import dev.webhookinbox.queue.store.Job;
import java.time.Duration;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.function.BooleanSupplier;
import java.util.function.ToIntFunction;
import org.springframework.dao.ConcurrencyFailureException;
import org.springframework.dao.DuplicateKeyException;

/** Removes old events and payloads in small transactions. Pending and dead events are never touched. */
public final class Purge {

    private static final int BATCH = 500;

    /** Until this has passed, an event with a lower number may still be committed. */
    private static final Duration LONGEST_COMMIT = Duration.ofMinutes(1);

    private static final long NO_EVENT = -1;

    private final Database database;
    private final Batches batches = new Batches();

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
            deleted += changeFinished("delete webhook", batch, cutoff, mayGoOn, this::delete);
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
            erased += erase(batch, cutoff, 0, mayGoOn);
        }
        long last = lastBefore(cutoff);
        long settled = Math.min(last, lastBefore(now - Micros.of(LONGEST_COMMIT)));
        for (List<Long> batch = numbers(reached(), last);
                !batch.isEmpty() && mayGoOn.getAsBoolean();
                batch = numbers(lastOf(batch), last)) {
            erased += erase(batch, cutoff, Math.min(lastOf(batch), settled), mayGoOn);
        }
        return erased;
    }

    private int erase(List<Long> candidates, long cutoff, long reached, BooleanSupplier mayGoOn) {
        int erased = changeFinished("erase the payload of webhook", candidates, cutoff, mayGoOn, this::erase);
        noteProgress(candidates, reached);
        return erased;
    }

    private int erase(List<Long> numbers) {
        int erased = update(
                "update webhook_event set body = null, headers = null, trace = " + StoredEvent.ONLY_THE_VARIANT
                        + " where ? and body is not null",
                "seq",
                numbers);
        update("update webhook_attempt set error = '(erased)' where ? and error <> '(erased)'", "event_seq", numbers);
        update("delete from webhook_erasure_later where ?", "event_seq", numbers);
        return erased;
    }

    /** Lists the candidates that still have their payload, for whatever reason, so that a later run comes back to them. */
    private void noteProgress(List<Long> candidates, long reached) {
        database.transaction(sql -> {
            try {
                update("""
                        insert into webhook_erasure_later (event_seq) select seq from webhook_event e
                        where ? and body is not null
                            and not exists (select 1 from webhook_erasure_later l where l.event_seq = e.seq)""", "seq", candidates);
                if (reached > reached()) {
                    sql.sql("delete from webhook_erasure where reached_seq <> ?")
                            .param(reached)
                            .update();
                    sql.sql("insert into webhook_erasure (reached_seq) values (?)")
                            .param(reached)
                            .update();
                }
                return true;
            } catch (DuplicateKeyException e) {
                throw new ConcurrencyFailureException("Another instance is erasing the same events", e);
            }
        });
    }

    /** Changes the finished events among the candidates. Each event is changed wholly or not at all. */
    private int changeFinished(
            String action,
            List<Long> candidates,
            long cutoff,
            BooleanSupplier mayGoOn,
            ToIntFunction<List<Long>> change) {
        return batches.run(
                action,
                candidates,
                mayGoOn,
                numbers -> database.transaction(sql -> change.applyAsInt(lockFinished(numbers, cutoff))),
                () -> database.transaction(sql -> change.applyAsInt(List.of(NO_EVENT))));
    }

    /** A number beyond all events is from before the tables were emptied. */
    private long reached() {
        return database.queryNumber(Sql.of(
                        "select max(reached_seq) from webhook_erasure where reached_seq <= ?",
                        StoredEvent.lastNumber(database)))
                .orElse(0L);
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
        // Those that could not be deleted stay at the front, and are skipped for the rest of this run.
        int left = 0;
        while (mayGoOn.getAsBoolean()) {
            List<String> keys = database.query(
                    Sql.of(
                            "select nonce_key from webhook_nonce where expires_at < ? order by expires_at limit "
                                    + BATCH + " offset " + left,
                            database.clock().freshNow()),
                    (row, index) -> row.getString(1));
            if (keys.isEmpty()) {
                return;
            }
            int deleted =
                    batches.run("delete the nonce", keys, mayGoOn, this::deleteNonces, () -> deleteNonces(List.of("")));
            left += keys.size() - deleted;
        }
    }

    private int deleteNonces(List<String> keys) {
        return database.update(Sql.of("delete from webhook_nonce where ?", Sql.in("nonce_key", keys)));
    }

    int delete(Collection<Long> numbers) {
        update("delete from webhook_job where ?", "event_seq", numbers);
        update("delete from webhook_attempt where ?", "event_seq", numbers);
        update("delete from webhook_erasure_later where ?", "event_seq", numbers);
        return update("delete from webhook_event where ?", "seq", numbers);
    }

    private long lastBefore(long time) {
        return database.queryNumber(Sql.of(
                        "select seq from webhook_event where received_at < ? order by received_at desc, seq desc limit 1",
                        time))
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
    private List<Long> lockFinished(List<Long> candidates, long cutoff) {
        // The "+ 0" keeps the planner from the index on the time, by which it would read all old events for each batch.
        List<Long> locked = database.query(
                Sql.of(
                        "select seq from webhook_event where ? and received_at + 0 < ? for update skip locked",
                        database.dialect().among("seq", candidates),
                        cutoff),
                (row, index) -> row.getLong(1));
        Map<Long, List<Job>> jobs = EventJobs.byNumber(database, locked);
        return locked.stream()
                .filter(number -> {
                    WebhookStatus status = EventJobs.statusOf(jobs.getOrDefault(number, List.of()));
                    return status == WebhookStatus.DONE || status == WebhookStatus.IGNORED;
                })
                .toList();
    }

    /** The statement's placeholder stands for the condition that the column has one of the numbers. */
    private int update(String statement, String column, Collection<Long> numbers) {
        return numbers.isEmpty()
                ? 0
                : database.update(Sql.of(statement, database.dialect().among(column, numbers)));
    }
}
