package dev.webhookinbox.queue;

import dev.webhookinbox.jdbc.DataSources;
import dev.webhookinbox.jdbc.Database;
import dev.webhookinbox.jdbc.ServerSessions;
import dev.webhookinbox.support.Deadline;
import dev.webhookinbox.support.Threads;
import dev.webhookinbox.support.UnavailableException;
import java.sql.Connection;
import java.time.Duration;
import java.util.Collections;
import java.util.List;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.Future;
import java.util.concurrent.FutureTask;
import java.util.stream.Stream;

/**
 * Gives up on a call whose connection has gone silent, as open connections do when a database fails over. A timeout cannot
 * tell that from a statement that is merely slow. So the connection is pinged, and if it does not answer, the server is asked
 * over a new connection whether it is working on anything that could be this call's.
 */
final class SilentConnectionCheck implements Runnable {

    private static final Duration SHORTEST_WAIT = Duration.ofSeconds(5);
    private static final Duration LONGEST_WAIT = Duration.ofSeconds(15);
    private static final Duration SLACK = Duration.ofSeconds(2);
    private static final int SAMPLES = 5;

    /** Longer than a pool's usual wait for a connection. */
    private static final Duration LONGEST_OPENING = Duration.ofSeconds(45);

    /** A thread that waits for the database is in its driver, unless a coroutine does the waiting for it. */
    private static final List<String> WAITING_IN =
            List.of("org.postgresql.", "com.mysql.", "org.mariadb.", "kotlinx.coroutines.BlockingCoroutine");

    private final Database database;
    private final WorkerPool workers;
    private final Duration wait;
    private final Set<ListenerCall> beingChecked = ConcurrentHashMap.newKeySet();

    SilentConnectionCheck(Database database, WorkerPool workers, Duration lease) {
        this.database = database;
        this.workers = workers;
        this.wait = Collections.max(List.of(SHORTEST_WAIT, Collections.min(List.of(lease.dividedBy(2), LONGEST_WAIT))));
    }

    @Override
    public void run() {
        ServerSessions sessions = database.dialect().sessions();
        for (ListenerCall call : workers.calls()) {
            if (sessions == null || call.age().compareTo(wait) < 0 || !waitsForADatabase(call)) {
                continue;
            }
            if (call.isOpening()) {
                if (call.age().compareTo(LONGEST_OPENING) >= 0) {
                    workers.abandon(call, "its transaction does not begin", wait);
                }
            } else if (!DataSources.isRouting(database.dataSource()) && beingChecked.add(call)) {
                // Behind a routing data source, touching a lazy connection from here could pick the wrong tenant for
                // it.
                Threads.runUnattended("webhook-check", () -> check(call, sessions));
            }
        }
    }

    private static boolean waitsForADatabase(ListenerCall call) {
        return Stream.of(call.thread().getStackTrace())
                .anyMatch(frame -> WAITING_IN.stream().anyMatch(frame.getClassName()::startsWith));
    }

    private void check(ListenerCall call, ServerSessions sessions) {
        // A tenant's database has sessions that the inbox's does not see, so its connection counts as answering.
        FutureTask<Boolean> ping = new FutureTask<>(() -> {
            Connection connection = call.connection();
            return connection == null
                    || !database.url().equals(connection.getMetaData().getURL())
                    || connection.isValid(0);
        });
        Threads.runUnattended("webhook-ping", ping);
        try {
            while (!hasAnswered(ping, wait) && call.isRunning()) {
                if (!isAtWork(call, sessions, ping) && !ping.isDone()) {
                    workers.abandon(call, "its database connection has gone silent", wait);
                }
            }
        } finally {
            beingChecked.remove(call);
        }
    }

    private boolean isAtWork(ListenerCall call, ServerSessions sessions, Future<Boolean> ping) {
        for (int sample = 0; sample < SAMPLES; sample++) {
            try {
                if (sessions.isAtWork(database, wait.minus(SLACK), call.age().plus(SLACK))
                        || hasAnswered(ping, Duration.ofMillis(700))) {
                    return true;
                }
            } catch (RuntimeException cannotTellYet) {
                return true;
            }
        }
        return false;
    }

    private static boolean hasAnswered(Future<Boolean> ping, Duration within) {
        try {
            Deadline.after(within).await(ping, "the ping");
            return true;
        } catch (UnavailableException e) {
            return ping.isDone();
        }
    }
}
