package dev.webhookinbox.support;

import java.time.Duration;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Runs a task again and again on a thread of its own, whatever it throws. */
public final class Periodic {

    private static final Logger log = LoggerFactory.getLogger(Periodic.class);

    private final String name;
    private final Duration firstAfter;
    private final Duration interval;
    private final Runnable task;
    private final Throttle complaints = new Throttle(1, Duration.ofSeconds(30));
    private volatile @Nullable ScheduledExecutorService executor;

    public Periodic(String name, Duration interval, Runnable task) {
        this(name, interval, interval, task);
    }

    public Periodic(String name, Duration firstAfter, Duration interval, Runnable task) {
        this.name = name;
        this.firstAfter = firstAfter;
        this.interval = interval;
        this.task = task;
    }

    @SuppressWarnings("FutureReturnValueIgnored") // run() throws nothing, and stop() ends the schedule.
    public void start() {
        ScheduledExecutorService started = Executors.newSingleThreadScheduledExecutor(Threads.daemons(name));
        executor = started;
        started.scheduleWithFixedDelay(this::run, firstAfter.toNanos(), interval.toNanos(), TimeUnit.NANOSECONDS);
    }

    public boolean isRunning() {
        return executor != null;
    }

    /** Lets a run that is under way finish. */
    public void stop() {
        ScheduledExecutorService current = executor;
        executor = null;
        if (current != null) {
            Threads.shutDown(current);
        }
    }

    private void run() {
        try {
            task.run();
        } catch (RuntimeException | Error e) {
            if (complaints.allows()) {
                log.warn("{} failed and will run again: {}{}", name, Failures.summary(e), complaints.skippedRemark());
            }
        }
    }
}
