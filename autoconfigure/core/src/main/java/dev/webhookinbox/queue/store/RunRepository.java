package dev.webhookinbox.queue.store;

import dev.webhookinbox.WebhookRun;
import dev.webhookinbox.jdbc.Database;
import dev.webhookinbox.jdbc.Micros;
import dev.webhookinbox.jdbc.Sql;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** The rows of {@code webhook_run}, which show all instances the calls that take a while. */
public final class RunRepository {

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
            clear(leaseId);
            database.insert(
                    "insert into webhook_run (lease_id, event_seq, listener, started_at)", List.copyOf(rows.values()));
            return true;
        });
    }

    void clear(long leaseId) {
        database.update(Sql.of("delete from webhook_run where lease_id = ?", leaseId));
    }
}
