package dev.webhookinbox.queue.store;

import dev.webhookinbox.WebhookRun;
import dev.webhookinbox.jdbc.Database;
import dev.webhookinbox.jdbc.Micros;
import dev.webhookinbox.jdbc.Sql;
import java.time.Instant;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/**
 * The rows of {@code webhook_run}, in which each instance shows the others its calls that take a while. A row with the event
 * number zero, which no job has, stands for a listener whose circuit breaker is open.
 */
public final class RunRepository {

    private static final String INSERT = "insert into webhook_run (lease_id, event_seq, listener, started_at)";

    private final Database database;

    public RunRepository(Database database) {
        this.database = database;
    }

    /** A row counts only while its job is still claimed by the instance that wrote it. */
    public List<WebhookRun> all() {
        return database.sql()
                .sql("""
                        select r.event_seq, r.listener, j.attempts + 1, r.started_at
                        from webhook_run r join webhook_job j on j.event_seq = r.event_seq and j.listener = r.listener and j.lease_id = r.lease_id
                        where j.finished_at <= r.started_at
                        order by r.started_at, r.event_seq""")
                .query((row, index) ->
                        new WebhookRun(row.getLong(1), row.getString(2), row.getInt(3), Micros.instant(row.getLong(4))))
                .list();
    }

    /** Replaces an instance's rows by these jobs, each with the time at which its call began. */
    public void replace(long leaseId, Map<Job, Long> startedAt) {
        // A job that was taken over and claimed again can briefly be in two calls.
        Map<List<Object>, List<Object>> rows = new HashMap<>();
        startedAt.forEach((job, time) ->
                rows.put(List.of(job.number(), job.listener()), List.of(leaseId, job.number(), job.listener(), time)));
        database.transaction(sql -> {
            database.update(Sql.of("delete from webhook_run where lease_id = ? and event_seq > 0", leaseId));
            database.insert(INSERT, List.copyOf(rows.values()));
            return true;
        });
    }

    /** The listeners whose breaker is open on a live instance, each with the time since when. */
    public Map<String, Instant> openBreakers() {
        Map<String, Instant> open = new TreeMap<>();
        database.sql().sql("""
                        select r.listener, min(r.started_at) from webhook_run r join webhook_lease l on l.id = r.lease_id
                        where r.event_seq = 0 and l.expires_at >= ? group by r.listener""").param(database.clock().freshNow()).query(row -> {
            open.put(row.getString(1), Micros.instant(row.getLong(2)));
        });
        return open;
    }

    /** A breaker that stays open keeps its time. */
    public void replaceOpenBreakers(long leaseId, List<String> listeners) {
        database.transaction(sql -> {
            List<String> before = database.query(
                    Sql.of("select listener from webhook_run where lease_id = ? and event_seq = 0", leaseId),
                    (row, index) -> row.getString(1));
            before.stream()
                    .filter(listener -> !listeners.contains(listener))
                    .forEach(listener -> database.update(Sql.of(
                            "delete from webhook_run where lease_id = ? and event_seq = 0 and listener = ?",
                            leaseId,
                            listener)));
            database.insert(
                    INSERT,
                    listeners.stream()
                            .filter(listener -> !before.contains(listener))
                            .map(listener -> List.of(
                                    leaseId, 0L, listener, database.clock().now()))
                            .toList());
            return true;
        });
    }

    void clear(long leaseId) {
        database.update(Sql.of("delete from webhook_run where lease_id = ?", leaseId));
    }
}
