package dev.webhookinbox.queue.dispatch;

import dev.webhookinbox.jdbc.Database;
import dev.webhookinbox.jdbc.pool.DataSources;
import dev.webhookinbox.jdbc.pool.PhysicalConnection;
import dev.webhookinbox.queue.run.BoundConnection;
import dev.webhookinbox.queue.run.ListenerCall;
import dev.webhookinbox.queue.run.WorkerPool;
import dev.webhookinbox.support.Deadline;
import dev.webhookinbox.support.Threads;
import dev.webhookinbox.support.UnavailableException;
import java.time.Duration;
import java.util.Collections;
import java.util.List;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.Future;
import java.util.concurrent.FutureTask;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicReference;
import org.jspecify.annotations.Nullable;
import org.springframework.util.ConcurrentLruCache;

/**
 * Gives up on a call whose connection has gone silent, as open connections do when a database fails over. A timeout cannot
 * tell that from a statement that is merely slow. A connection counts as silent only if its driver has long been waiting for
 * an answer, while the server says that it has nothing to do. The check sends nothing on the listener's connection.
 */
final class SilentConnectionCheck implements Runnable {

    private static final Duration SHORTEST_WAIT = Duration.ofSeconds(5);
    private static final Duration LONGEST_WAIT = Duration.ofSeconds(15);
    private static final Duration BETWEEN_SAMPLES = Duration.ofMillis(700);
    private static final int SAMPLES = 3;

    /** Longer than a pool's usual wait for a connection. */
    private static final Duration LONGEST_OPENING = Duration.ofSeconds(45);

    /** A job whose connection falls silent more often than this may be the cause, and spends attempts from then on. */
    private static final int FREE_RERUNS = 2;

    private static final int REMEMBERED_JOBS = 10_000;

    private final Database database;
    private final WorkerPool workers;
    private final Duration wait;
    private final Set<ListenerCall> beingChecked = ConcurrentHashMap.newKeySet();

    /** How often each job has been given up here, by its number and listener. */
    private final ConcurrentLruCache<List<Object>, AtomicInteger> silences =
            new ConcurrentLruCache<>(REMEMBERED_JOBS, job -> new AtomicInteger());

    SilentConnectionCheck(Database database, WorkerPool workers, Duration lease) {
        this.database = database;
        this.workers = workers;
        this.wait = Collections.max(List.of(SHORTEST_WAIT, Collections.min(List.of(lease.dividedBy(2), LONGEST_WAIT))));
    }

    @Override
    public void run() {
        if (database.dialect().sessions() == null) {
            return;
        }
        for (ListenerCall call : workers.calls()) {
            BoundConnection transaction = call.transaction();
            if (call.timeOpening().compareTo(LONGEST_OPENING) >= 0) {
                workers.abandon(call, "its transaction does not begin");
            } else if (transaction != null
                    && call.age().compareTo(wait) >= 0
                    // A tenant may have a database user of its own, whose sessions the inbox's user does not see.
                    && !DataSources.isRouting(database.dataSource())
                    && beingChecked.add(call)) {
                Threads.runUnattended("webhook-check", () -> check(call, transaction));
            }
        }
    }

    private void check(ListenerCall call, BoundConnection transaction) {
        try {
            // With several hosts in its URL, MySQL's driver holds its lock even against the first of these steps.
            AtomicReference<@Nullable PhysicalConnection> known = new AtomicReference<>();
            FutureTask<Boolean> idle = new FutureTask<>(() -> {
                PhysicalConnection connection = transaction.physical();
                if (connection != null && connection.leadsTo(database.url())) {
                    known.set(connection);
                    connection.awaitIdle();
                }
                return true;
            });
            Threads.runUnattended("webhook-check", idle);
            int samples = 0;
            for (Duration pause = wait; !endsWithin(idle, pause) && call.isRunning(); pause = BETWEEN_SAMPLES) {
                samples = transaction.isIdleOnTheServer(known.get(), wait) ? samples + 1 : 0;
                if (samples == SAMPLES && !idle.isDone()) {
                    giveUp(call);
                }
            }
        } finally {
            beingChecked.remove(call);
        }
    }

    private void giveUp(ListenerCall call) {
        database.broken().renewAll("one of them has gone silent");
        if (silences.get(List.of(call.job().number(), call.job().listener())).incrementAndGet() <= FREE_RERUNS) {
            workers.abandon(call, "its database connection has gone silent");
        } else {
            workers.timeOut(call, "The listener's database connection has gone silent, as it did in earlier runs");
        }
    }

    private static boolean endsWithin(Future<Boolean> step, Duration time) {
        try {
            return Deadline.after(time).await(step, "the wait for the driver");
        } catch (UnavailableException e) {
            return step.isDone();
        }
    }
}
