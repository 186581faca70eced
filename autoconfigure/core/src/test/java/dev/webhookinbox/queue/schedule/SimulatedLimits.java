package dev.webhookinbox.queue.schedule;

import static dev.webhookinbox.queue.schedule.Simulation.check;

import dev.webhookinbox.queue.store.EventRef;
import dev.webhookinbox.queue.store.Job;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Checks each start in a {@link Simulation} against the limits, by counting the running calls anew. */
final class SimulatedLimits {

    private static final long MAX_BYTES = 32L * 1024 * 1024;

    private final QueueSettings settings;
    private final FakeListeners listeners;
    private final List<List<Job>> running = new ArrayList<>();
    private final Map<String, Long> lastCall = new HashMap<>();

    SimulatedLimits(QueueSettings settings, FakeListeners listeners) {
        this.settings = settings;
        this.listeners = listeners;
    }

    void started(List<Job> jobs, boolean reachesListener, long now) {
        running.add(jobs);
        Job first = jobs.get(0);
        FakeListeners.Spec listener = listeners.get(first.listener());
        int own = 0;
        int inLane = 0;
        int transactional = 0;
        for (List<Job> call : running) {
            Job other = call.get(0);
            own += other.listener().equals(first.listener()) ? 1 : 0;
            inLane += other.lane().equals(first.lane()) ? 1 : 0;
            transactional += listeners.isTransactional(other.listener()) ? 1 : 0;
        }
        check(running.size() <= settings.concurrency(), "limit: too many calls");
        check(transactional <= settings.transactionalConcurrency(), "limit: too many transactional calls");
        check(own <= listener.concurrency, "limit: too many calls of one listener");
        check(inLane == 1 || !first.lane().isShared(), "limit: two calls in a shared lane");
        if (own > 1 && listeners.count() > 1) {
            check(leavesAQuarter(running.size(), settings.concurrency()), "limit: a busy listener took a spare slot");
            check(
                    !listener.transactional || leavesAQuarter(transactional, settings.transactionalConcurrency()),
                    "limit: a busy listener took a spare connection");
        }
        if (reachesListener) {
            Long last = lastCall.put(first.listener(), now);
            check(last == null || now - last >= listener.interval.toNanos(), "limit: a call came before its rate");
        }
        int batchSize =
                first.needsRouting() ? 100 : listener.batch && !first.lane().isShared() ? settings.batchSize() : 1;
        check(jobs.size() <= batchSize, "limit: a batch is too long");
        checkBytes();
    }

    void ended(List<Job> jobs) {
        running.removeIf(call -> call == jobs);
    }

    private static boolean leavesAQuarter(int used, int slots) {
        return slots - used >= Math.max(1, slots / 4);
    }

    private void checkBytes() {
        long bytes = 0;
        int bodies = 0;
        for (List<Job> call : running) {
            for (Job job : call) {
                if (job.event().size() > EventRef.PREFETCH_SIZE) {
                    bytes += job.event().size();
                    bodies++;
                }
            }
        }
        check(bytes <= MAX_BYTES || bodies == 1, "limit: too many bytes");
    }
}
