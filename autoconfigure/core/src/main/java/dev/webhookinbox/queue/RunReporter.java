package dev.webhookinbox.queue;

import dev.webhookinbox.WebhookRun;
import dev.webhookinbox.jdbc.Database;
import dev.webhookinbox.jdbc.Micros;
import dev.webhookinbox.jdbc.Sql;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Shows the calls that take a while to all instances, and gives up on those whose jobs have been discarded or taken over. */
final class RunReporter implements Runnable {

    static final Duration INTERVAL = Duration.ofSeconds(1);

    private final Database database;
    private final WorkerPool workers;
    private final long leaseId;
    private List<ListenerCall> reported = List.of();

    RunReporter(Database database, WorkerPool workers, long leaseId) {
        this.database = database;
        this.workers = workers;
        this.leaseId = leaseId;
    }

    /** A report counts only while its job is still claimed by the instance that made it. */
    static List<WebhookRun> all(Database database) {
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

    @Override
    public void run() {
        List<ListenerCall> calls = workers.calls().stream()
                .filter(call -> call.isRunning() && call.age().compareTo(INTERVAL) >= 0)
                .toList();
        if (!calls.equals(reported)) {
            report(calls);
            reported = calls;
        }
        for (ListenerCall call : calls) {
            Sql held = Sql.of(
                    "select event_seq from webhook_job where ?", Job.stillClaimed(database.dialect(), call.jobs()));
            if (database.query(held, (row, index) -> row.getLong(1)).isEmpty() && !call.isCompleting()) {
                workers.abandon(call, "its event was discarded or taken over");
            }
        }
    }

    private void report(List<ListenerCall> calls) {
        long now = database.clock().now();
        // A job that was taken over and claimed again can briefly be in two calls.
        Map<List<Object>, List<Object>> rows = new HashMap<>();
        for (ListenerCall call : calls) {
            for (Job job : call.jobs()) {
                long startedAt = Math.max(now - Micros.of(call.age()), job.changedAt());
                rows.put(
                        List.of(job.number(), job.listener()),
                        List.of(leaseId, job.number(), job.listener(), startedAt));
            }
        }
        database.transaction(sql -> {
            sql.sql("delete from webhook_run where lease_id = ?").param(leaseId).update();
            database.insert(
                    "insert into webhook_run (lease_id, event_seq, listener, started_at)", List.copyOf(rows.values()));
            return true;
        });
    }
}
