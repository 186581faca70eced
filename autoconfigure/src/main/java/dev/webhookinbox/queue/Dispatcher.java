package dev.webhookinbox.queue;

import dev.webhookinbox.jdbc.DatabaseClock;
import dev.webhookinbox.jdbc.Job;
import dev.webhookinbox.jdbc.JobResults;
import dev.webhookinbox.support.Failures;
import dev.webhookinbox.support.Phases;
import dev.webhookinbox.support.Threads;
import dev.webhookinbox.support.Throttle;
import java.time.Duration;
import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.concurrent.ThreadFactory;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.springframework.context.SmartLifecycle;

/** Owns the threads that claim and run jobs. On shutdown it starts nothing new and lets running listeners end. */
public final class Dispatcher implements SmartLifecycle {

    private static final Logger log = LoggerFactory.getLogger(Dispatcher.class);

    private final Board board;
    private final Claimer claimer;
    private final JobRunner runner;
    private final LeaseKeeper keeper;
    private final DatabaseClock clock;
    private final ThreadFactory workerThreads;
    private final LagObserver lag;
    private final Throttle complaints = new Throttle(1, Duration.ofSeconds(30));
    private volatile @Nullable Object shift;
    private volatile List<Thread> threads = List.of();

    public Dispatcher(
            Board board,
            Claimer claimer,
            JobRunner runner,
            LeaseKeeper keeper,
            DatabaseClock clock,
            ThreadFactory workerThreads,
            LagObserver lag) {
        this.board = board;
        this.claimer = claimer;
        this.runner = runner;
        this.keeper = keeper;
        this.clock = clock;
        this.workerThreads = workerThreads;
        this.lag = lag;
    }

    @Override
    public void start() {
        Object opened = board.open();
        shift = opened;
        // Not a daemon: this thread keeps an application with no web server alive.
        Thread claiming = new Thread(() -> claimer.work(opened, () -> opened.equals(shift)), "webhook-claimer");
        claiming.setDaemon(false);
        threads = Stream.concat(
                        Stream.of(claiming),
                        Stream.generate(() -> workerThreads.newThread(() -> work(opened)))
                                .limit(board.workers()))
                .toList();
        threads.forEach(Thread::start);
    }

    private void work(Object ownShift) {
        for (List<Job> jobs = board.nextRun(ownShift); jobs != null; jobs = board.nextRun(ownShift)) {
            long start = System.nanoTime();
            try {
                run(jobs);
            } catch (JobResults.ClaimLostException e) {
                log.warn(
                        "{} ended after its event was taken over or discarded.",
                        jobs.get(0).listener());
            } catch (RuntimeException | Error e) {
                if (complaints.allows()) {
                    log.warn(
                            "A webhook job could not be run or recorded, and will run again: {}{}",
                            Failures.summary(e),
                            complaints.skippedRemark());
                }
            } finally {
                keeper.leases().letGo(jobs);
                board.endRun(jobs, System.nanoTime() - start);
            }
        }
    }

    private void run(List<Job> jobs) {
        long now = clock.now();
        List<Job> ours = jobs.stream()
                .filter(job -> keeper.leases().isValid(job.leaseId(), now))
                .toList();
        for (Job job : ours) {
            if (!job.listener().equals(Job.UNROUTED)) {
                lag.started(job.event().provider(), Duration.of(Math.max(now - job.dueAt(), 0), ChronoUnit.MICROS));
            }
        }
        if (!ours.isEmpty()) {
            runner.run(ours, board::due);
        }
    }

    /** Spring waits for the callback for {@code spring.lifecycle.timeout-per-shutdown-phase}. */
    @Override
    public void stop(Runnable callback) {
        List<Thread> draining = threads;
        stop();
        Threads.daemons("webhook-drain")
                .newThread(() -> {
                    Threads.join(draining);
                    callback.run();
                })
                .start();
    }

    @Override
    public void stop() {
        shift = null;
        keeper.leases().letGo(board.close());
        keeper.handBack();
    }

    @Override
    public boolean isRunning() {
        return shift != null;
    }

    @Override
    public int getPhase() {
        return Phases.WITH_GRACEFUL_SHUTDOWN;
    }
}
