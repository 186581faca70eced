package dev.webhookinbox.queue.dispatch;

import dev.webhookinbox.jdbc.Database;
import dev.webhookinbox.jdbc.Micros;
import dev.webhookinbox.queue.run.ListenerCall;
import dev.webhookinbox.queue.run.WorkerPool;
import dev.webhookinbox.queue.store.ClaimRepository;
import dev.webhookinbox.queue.store.Job;
import dev.webhookinbox.queue.store.RunRepository;
import java.time.Duration;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Shows the calls that take a while to all instances, and gives up on those whose jobs have been discarded or taken over. */
final class RunReporter implements Runnable {

    static final Duration INTERVAL = Duration.ofSeconds(1);

    private final Database database;
    private final RunRepository runs;
    private final ClaimRepository claims;
    private final WorkerPool workers;
    private final long leaseId;
    private List<ListenerCall> reported = List.of();

    RunReporter(Database database, WorkerPool workers, long leaseId) {
        this.database = database;
        this.runs = new RunRepository(database);
        this.claims = new ClaimRepository(database);
        this.workers = workers;
        this.leaseId = leaseId;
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
            if (!claims.isAnyStillClaimed(call.currentJobs()) && !call.isCompleting()) {
                workers.abandon(call, "its event was discarded or taken over");
            }
        }
    }

    private void report(List<ListenerCall> calls) {
        long now = database.clock().now();
        Map<Job, Long> startedAt = new LinkedHashMap<>();
        for (ListenerCall call : calls) {
            call.jobs().forEach(job -> startedAt.put(job, Math.max(now - Micros.of(call.age()), job.changedAt())));
        }
        runs.replace(leaseId, startedAt);
    }
}
