package dev.webhookinbox.queue.dispatch;

import dev.webhookinbox.queue.run.ListenerCall;
import dev.webhookinbox.queue.run.QueueObserver;
import dev.webhookinbox.queue.run.WorkerPool;
import dev.webhookinbox.queue.schedule.QueueSettings;
import dev.webhookinbox.queue.schedule.Scheduler;
import dev.webhookinbox.support.Throttle;
import java.time.Duration;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Times calls out, and warns of those that hang and of the listeners that they starve. It never waits for the database. */
final class Watchdog implements Runnable {

    static final Duration INTERVAL = Duration.ofMillis(100);

    private static final Logger log = LoggerFactory.getLogger(Watchdog.class);

    private static final Duration LONGEST_UNREMARKED = Duration.ofSeconds(30);
    private static final int MAX_FRAMES = 40;

    private final WorkerPool workers;
    private final Scheduler scheduler;
    private final QueueSettings settings;
    private final QueueObserver observer;
    private final Duration patience;
    private final Throttle starvationWarnings = new Throttle(1, Duration.ofMinutes(1));

    /** For each call that has been warned of, the age at which it is next. */
    private final Map<ListenerCall, Duration> nextWarnings = new HashMap<>();

    Watchdog(WorkerPool workers, Scheduler scheduler, QueueSettings settings, QueueObserver observer) {
        this.workers = workers;
        this.scheduler = scheduler;
        this.settings = settings;
        this.observer = observer;
        this.patience = Collections.min(List.of(settings.lease(), LONGEST_UNREMARKED));
    }

    @Override
    public void run() {
        List<ListenerCall> calls = workers.calls();
        observer.oldestCall(calls.isEmpty() ? Duration.ZERO : calls.get(0).age());
        nextWarnings.keySet().retainAll(calls);
        for (ListenerCall call : calls) {
            Duration timeout = settings.of(call.job().listener()).timeout();
            if (timeout != null && call.hasOutlasted(timeout) && call.isRunning()) {
                workers.timeOut(call, "The listener did not end within its timeout of " + timeout.toMillis() + " ms");
            } else if (call.age().compareTo(nextWarnings.getOrDefault(call, patience)) >= 0) {
                nextWarnings.put(call, call.age().multipliedBy(4));
                warnOf(call);
            }
        }
        Set<String> starved = scheduler.starvedFor(patience);
        if (!starved.isEmpty() && starvationWarnings.allows()) {
            log.warn(
                    "The webhook listeners {} cannot start, because these hold the slots: {}. Give those a timeout or a lower concurrency under webhooks.listeners.",
                    starved,
                    calls.stream()
                            .collect(Collectors.groupingBy(
                                    call -> call.job().listener(), TreeMap::new, Collectors.counting())));
        }
    }

    private static void warnOf(ListenerCall call) {
        log.warn(
                "{} has been running on webhook {} for {} s. If it hangs, discard the event or give the listener a timeout. It is{}",
                call.job().listener(),
                call.job().number(),
                call.age().toSeconds(),
                Stream.of(call.thread().getStackTrace())
                        .limit(MAX_FRAMES)
                        .map(frame -> "\n\tat " + frame)
                        .collect(Collectors.joining()));
    }
}
