package dev.webhookinbox.jdbc;

import static java.util.Objects.requireNonNull;

import dev.webhookinbox.support.Failures;
import dev.webhookinbox.support.Threads;
import java.time.Duration;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.springframework.jdbc.core.simple.JdbcClient;

/** Looks at the server's side of a connection, and ends the session of one that has been discarded. */
public final class ServerSessions {

    private static final Logger log = LoggerFactory.getLogger(ServerSessions.class);

    private static final int TRIES = 4;

    /** For the time that a statement or its answer is on its way. */
    private static final Duration SLACK = Duration.ofSeconds(2);

    private final Database database;
    private final SessionQueries queries;

    /** The server that has last told us the time. */
    private volatile String server = "";

    private final Set<String> serversSeen = ConcurrentHashMap.newKeySet();

    ServerSessions(Database database, SessionQueries queries) {
        this.database = database;
        this.queries = queries;
    }

    /** After a failover, the ids of the connections that are still in the pool belong to the old server. */
    void noteServer(String name) {
        if (serversSeen.add(name) && serversSeen.size() > 1) {
            database.renewConnections("the database server has changed");
        }
        server = name;
    }

    /** To be taken when a connection has been borrowed. */
    public Loan now() {
        return new Loan(server, System.nanoTime());
    }

    /**
     * Whether the server has had nothing to do for this connection for this long, or does not know it. False if that cannot
     * be told.
     */
    public boolean isIdle(PhysicalConnection connection, Loan loan, Duration time) {
        Long id = connection.sessionId();
        Duration quiet = time.minus(SLACK);
        return database.transaction(sql -> {
            boolean hasId = idsAreTheServers(sql) && id != null;
            if (hasId && queries.isIdle(sql, requireNonNull(id), quiet)) {
                return true;
            }
            // After a restart or a failover, a busy session with that id may be someone else's.
            return !(hasId && isTheSameServer(sql, loan))
                    && queries.areAllIdle(sql, loan.age().plus(SLACK), quiet);
        });
    }

    /**
     * Ends the session, because the server would finish its statement first, or never learn that the connection is gone, and
     * keep its locks meanwhile. This takes another thread and a few tries: the pool may lend more connections that are silent.
     */
    public void endSoon(PhysicalConnection discarded, Loan loan) {
        Long id = discarded.sessionId();
        if (id == null) {
            return;
        }
        Threads.runUnattended("webhook-session", () -> {
            for (int tries = 1; tries <= TRIES; tries++) {
                try {
                    database.transaction(sql -> end(sql, id, loan));
                    return;
                } catch (RuntimeException e) {
                    log.debug("Cannot end the database session {}: {}", id, Failures.summary(e));
                    LockSupport.parkNanos(TimeUnit.SECONDS.toNanos(tries));
                }
            }
        });
    }

    /** An id names our session only on the same server, and with no proxy in between. */
    private boolean end(JdbcClient sql, long id, Loan loan) {
        boolean ours = idsAreTheServers(sql) && isTheSameServer(sql, loan);
        if (ours) {
            queries.end(sql, id, loan.age());
        }
        return ours;
    }

    /** Whether this is the server of the loan, and it has not restarted since. */
    private boolean isTheSameServer(JdbcClient sql, Loan loan) {
        String name = sql.sql("select " + queries.serverName()).query(String.class).single();
        return name.equals(loan.server()) && queries.uptime(sql) > loan.age().toSeconds() + 1;
    }

    /** A proxy that pools connections gives the driver ids of its own. */
    private boolean idsAreTheServers(JdbcClient sql) {
        Long own = queries.begin(sql);
        return database.withConnection(
                connection -> own.equals(PhysicalConnection.behind(connection).sessionId()));
    }

    /** When a connection was borrowed, and which server the pool led to then. */
    public record Loan(String server, long nanoTime) {

        Duration age() {
            return Duration.ofNanos(System.nanoTime() - nanoTime);
        }
    }
}
