package dev.webhookinbox.jdbc;

import static java.util.Objects.requireNonNull;

import dev.webhookinbox.jdbc.pool.PhysicalConnection;
import dev.webhookinbox.jdbc.pool.Pools;
import dev.webhookinbox.support.Failures;
import dev.webhookinbox.support.Threads;
import java.time.Duration;
import java.util.HashSet;
import java.util.Set;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import java.util.function.BiPredicate;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.springframework.jdbc.core.simple.JdbcClient;

/** Looks at the server's side of a connection, and ends the session of one that has been discarded. */
public final class ServerSessions {

    private static final Logger log = LoggerFactory.getLogger(ServerSessions.class);

    private static final int TRIES = 6;

    /** For the time that a statement or its answer is on its way. */
    private static final Duration SLACK = Duration.ofSeconds(2);

    private final Database database;
    private final SessionQueries queries;

    private static final String UNKNOWN = "";

    /** The server that all connections in the pool lead to, if that is certain. */
    private volatile String server = UNKNOWN;

    private final Set<String> serversSeen = new HashSet<>();
    private String lastSeen = UNKNOWN;

    ServerSessions(Database database, SessionQueries queries) {
        this.database = database;
        this.queries = queries;
    }

    /**
     * After a failover, connections to the old server stay in the pool unless it replaces them. A server that comes back may
     * be one of several behind a balancer, where replacing would never end.
     */
    synchronized void noteServer(String name) {
        if (!name.equals(lastSeen)) {
            boolean first = serversSeen.isEmpty();
            server = serversSeen.add(name) && (first || Pools.renew(database.dataSource())) ? name : UNKNOWN;
            lastSeen = name;
        }
    }

    Loan now() {
        return new Loan();
    }

    /** A proxy that pools connections gives the driver ids of its own. */
    private boolean idsAreTheServers(JdbcClient sql) {
        Long own = queries.begin(sql);
        return database.withConnection(
                connection -> own.equals(PhysicalConnection.behind(connection).sessionId()));
    }

    /** When a connection was borrowed, and which server the pool led to then. */
    public final class Loan {

        private final String server = ServerSessions.this.server;
        private final long nanoTime = System.nanoTime();

        private Loan() {}

        Duration age() {
            return Duration.ofNanos(System.nanoTime() - nanoTime);
        }

        /**
         * Whether the server has had nothing to do for this connection for this long, or does not know it. False if that cannot
         * be told.
         */
        public boolean isIdle(@Nullable PhysicalConnection connection, Duration time) {
            Long id = connection == null ? null : connection.sessionId();
            Duration quiet = time.minus(SLACK);
            return database.transaction(sql -> {
                boolean hasId = idsAreTheServers(sql) && id != null;
                if (hasId && queries.isIdle(sql, requireNonNull(id), quiet)) {
                    return true;
                }
                // After a restart or a failover, a busy session with that id may be someone else's.
                return !(hasId && isTheSameServer(sql)) && queries.areAllIdle(sql, age().plus(SLACK), quiet);
            });
        }

        /**
         * Ends the session of a listener's connection, because the server would finish its statement first, or never learn that
         * the connection is gone, and keep its locks meanwhile.
         *
         * @param open a time at which the connection was open, which for a lazy one is later than this loan
         */
        public void endSoon(PhysicalConnection discarded, Loan open) {
            whileItIsOurs(discarded, (sql, id) -> {
                queries.end(sql, id, open.age());
                return true;
            });
        }

        /**
         * The same for a connection of the inbox's own, once its statement has ended. Ending a session that waits for a
         * synchronous replica would make its commit visible, and the sender's retry would be acknowledged as a duplicate.
         */
        void endWhenIdle(PhysicalConnection closed) {
            whileItIsOurs(closed, (sql, id) -> {
                boolean idle = queries.isIdle(sql, id, Duration.ZERO);
                if (idle) {
                    queries.end(sql, id, age());
                }
                return idle;
            });
        }

        /**
         * Tries a step until it returns true, on another thread and only a few times: the pool may lend more connections that
         * are silent. An id names our session only on the same server, and with no proxy in between.
         */
        private void whileItIsOurs(PhysicalConnection connection, BiPredicate<JdbcClient, Long> step) {
            Long id = connection.sessionId();
            if (id == null) {
                return;
            }
            Threads.runUnattended("webhook-session", () -> {
                for (int tries = 1; tries <= TRIES; tries++) {
                    try {
                        if (database.transaction(
                                sql -> !idsAreTheServers(sql) || !isTheSameServer(sql) || step.test(sql, id))) {
                            return;
                        }
                    } catch (RuntimeException e) {
                        log.debug("Cannot end the database session {}: {}", id, Failures.summary(e));
                    }
                    LockSupport.parkNanos(TimeUnit.SECONDS.toNanos(1L << (tries - 1)));
                }
            });
        }

        /** Whether this is the server of this loan, and it has not restarted since. */
        private boolean isTheSameServer(JdbcClient sql) {
            String name = sql.sql("select " + queries.serverName())
                    .query(String.class)
                    .single();
            return name.equals(server) && queries.uptime(sql) > age().toSeconds() + 1;
        }
    }
}
