package dev.webhookinbox.queue.run;

import dev.webhookinbox.jdbc.Database;
import dev.webhookinbox.queue.schedule.Scheduler;
import dev.webhookinbox.queue.store.Job;
import dev.webhookinbox.support.Threads;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ThreadFactory;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.concurrent.locks.LockSupport;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** The threads that run listeners. When a call is cancelled, a new thread finishes its slot and takes the old one's place. */
public final class WorkerPool {

    private static final Logger log = LoggerFactory.getLogger(WorkerPool.class);

    private static final long PAUSE_NANOS = TimeUnit.MILLISECONDS.toNanos(100);

    private final Database database;
    private final Scheduler scheduler;
    private final JobExecutor executor;
    private final ThreadFactory threads;
    private final int size;
    private final Set<Slot> slots = ConcurrentHashMap.newKeySet();

    /** The threads of cancelled calls that have not ended. There are never more of them than workers. */
    private final Set<Thread> abandoned = new HashSet<>();

    public WorkerPool(Database database, Scheduler scheduler, JobExecutor executor, ThreadFactory threads, int size) {
        this.database = database;
        this.scheduler = scheduler;
        this.executor = executor;
        this.threads = threads;
        this.size = size;
    }

    public void start() {
        for (int i = 0; i < size; i++) {
            threads.newThread(this::work).start();
        }
    }

    private void work() {
        for (List<Job> jobs = scheduler.nextJobs(); jobs != null; jobs = scheduler.nextJobs()) {
            Slot slot = new Slot(jobs);
            slots.add(slot);
            if (!executor.run(slot)) {
                return;
            }
            List<Job> following = executor.finish(slot);
            // During a shutdown they go back first, because the lease ends once the last slot is free.
            if (!scheduler.isOpen()) {
                executor.giveBack(following);
                following = List.of();
            }
            free(slot, following);
        }
    }

    private void free(Slot slot, List<Job> following) {
        slots.remove(slot);
        if (!scheduler.finish(slot.jobs(), slot.nanos(), following)) {
            executor.giveBack(following);
        }
    }

    /** The calls that hold a slot, oldest first. */
    public List<ListenerCall> calls() {
        return slots.stream()
                .flatMap(slot -> Stream.ofNullable(slot.call()))
                .sorted(Comparator.comparingLong(ListenerCall::startNanos))
                .toList();
    }

    /** Ends a call and counts it as a failed attempt, whose error shows where the listener was. */
    public void timeOut(ListenerCall call, String reason) {
        TimeoutException failure = new TimeoutException(reason);
        failure.setStackTrace(call.thread().getStackTrace());
        cancel(call, failure);
    }

    /** Ends a call whose jobs are no longer its own, or can run again at no cost. */
    public void abandon(ListenerCall call, String reason) {
        if (cancel(call, null)) {
            log.warn(
                    "The call of {} on webhook {} is given up: {}.",
                    call.job().listener(),
                    call.job().number(),
                    reason);
        }
    }

    private boolean cancel(ListenerCall call, @Nullable Throwable failure) {
        Slot slot = slots.stream()
                .filter(each -> call.equals(each.call()))
                .findFirst()
                .orElse(null);
        if (slot == null || !call.cancel()) {
            return false;
        }
        threads.newThread(() -> {
                    takeConnectionFrom(call);
                    if (failure != null || database.dialect().survivesInterrupts()) {
                        call.thread().interrupt();
                    }
                    if (failure != null) {
                        executor.failCancelled(slot, call, failure);
                    }
                    executor.giveBack(executor.finish(slot));
                    awaitRoomFor(call.thread());
                    free(slot, List.of());
                    work();
                })
                .start();
        return true;
    }

    /** A lazy connection may be fetched only later, so this goes on in the background until the transaction has ended. */
    private static void takeConnectionFrom(ListenerCall call) {
        BoundConnection transaction = call.transaction();
        if (transaction == null) {
            return;
        }
        Threads.runBriefly("webhook-abort", () -> {
            if (!transaction.discard()) {
                Threads.runUnattended("webhook-abort", () -> {
                    while (call.thread().isAlive() && !transaction.discard()) {
                        LockSupport.parkNanos(PAUSE_NANOS);
                    }
                });
            }
        });
    }

    /** Beyond the bound, a thread that ignores its interrupt keeps its slot. */
    private void awaitRoomFor(Thread thread) {
        while (scheduler.isOpen() && thread.isAlive()) {
            synchronized (abandoned) {
                abandoned.removeIf(each -> !each.isAlive());
                if (abandoned.size() < size) {
                    abandoned.add(thread);
                    return;
                }
            }
            LockSupport.parkNanos(PAUSE_NANOS);
        }
    }
}
