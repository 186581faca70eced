package dev.webhookinbox.queue.dispatch;

import dev.webhookinbox.jdbc.Database;
import dev.webhookinbox.queue.Lease;
import dev.webhookinbox.queue.run.JobExecutor;
import dev.webhookinbox.queue.run.OrderingKeys;
import dev.webhookinbox.queue.run.QueueObserver;
import dev.webhookinbox.queue.schedule.CircuitBreaker;
import dev.webhookinbox.queue.schedule.QueueSettings;
import dev.webhookinbox.queue.schedule.Scheduler;
import dev.webhookinbox.queue.store.BreakerRepository;
import dev.webhookinbox.queue.store.Job;
import dev.webhookinbox.queue.store.RunRepository;
import dev.webhookinbox.support.Deadline;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Does for the circuit breakers what needs the database: their probes, the end of an outage, and showing their state. */
final class BreakerProbes implements Runnable {

    static final Duration INTERVAL = Duration.ofMillis(100);

    private final BreakerRepository repository;
    private final RunRepository runs;
    private final Scheduler scheduler;
    private final Lease lease;
    private final OrderingKeys keys;
    private final JobExecutor executor;
    private final QueueSettings settings;
    private final QueueObserver observer;
    private final Map<String, Turn> turns = new HashMap<>();

    private List<String> open = List.of();
    private Deadline nextReport = Deadline.after(Duration.ZERO);

    BreakerProbes(
            Database database,
            Scheduler scheduler,
            Lease lease,
            OrderingKeys keys,
            JobExecutor executor,
            QueueSettings settings,
            QueueObserver observer) {
        this.repository = new BreakerRepository(database);
        this.runs = new RunRepository(database);
        this.scheduler = scheduler;
        this.lease = lease;
        this.keys = keys;
        this.executor = executor;
        this.settings = settings;
        this.observer = observer;
    }

    @Override
    public void run() {
        List<CircuitBreaker> breakers = scheduler.breakers().all();
        breakers.forEach(breaker -> observer.circuitBreaker(breaker.listener(), breaker.isOpen()));
        for (CircuitBreaker breaker : breakers) {
            breaker.afterAnOutage(events -> {
                repository.makeDue(breaker.listener(), events);
                scheduler.pollNow();
            });
            if (breaker.wantsProbe() && scheduler.isOpen()) {
                probe(breaker);
            }
        }
        report();
    }

    private void probe(CircuitBreaker breaker) {
        // What was claimed before the breaker opened can be tried too, and must not stand in front of the probe.
        executor.giveBack(scheduler.removeSurplus());
        String listener = breaker.listener();
        Turn last = turns.getOrDefault(listener, new Turn("", false));
        Job job = repository
                .nextProbe(listener, settings.of(listener).retry().sparedFrom(), last.lane(), !last.newest())
                .orElse(null);
        turns.put(listener, new Turn(job == null ? "" : job.lane().name(), !last.newest()));
        if (job == null) {
            breaker.nothingToProbe();
            return;
        }

        List<Job> probe = keys.activate(lease.claim(token -> repository.claim(job, lease.id(), token)));
        if (!probe.isEmpty()) {
            breaker.probe(job.number());
            if (!scheduler.add(probe)) {
                executor.giveBack(probe);
            }
        }
    }

    /** An open breaker is reported again now and then, because its row goes with a lease that has run out. */
    private void report() {
        List<String> now = scheduler.breakers().open();
        if (!now.equals(open) || (!now.isEmpty() && nextReport.remainingNanos() <= 0)) {
            runs.replaceOpenBreakers(lease.id(), now);
            scheduler.pollNow();
            open = now;
            nextReport = Deadline.after(settings.lease());
        }
    }

    /** Where a listener's last probe came from. */
    private record Turn(String lane, boolean newest) {}
}
