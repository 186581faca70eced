package dev.webhookinbox.queue.run;

import static java.util.Objects.requireNonNull;

import dev.webhookinbox.jdbc.Database;
import dev.webhookinbox.jdbc.ServerSessions;
import dev.webhookinbox.jdbc.pool.PhysicalConnection;
import dev.webhookinbox.support.Failures;
import java.sql.Connection;
import java.sql.SQLException;
import java.sql.Statement;
import java.time.Duration;
import java.util.concurrent.locks.Lock;
import java.util.concurrent.locks.ReentrantLock;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;
import org.springframework.jdbc.datasource.ConnectionHolder;
import org.springframework.jdbc.datasource.ConnectionProxy;
import org.springframework.transaction.support.TransactionSynchronizationManager;

/** Lets other threads get at the connection of a listener's transaction, but never after it has gone back to the pool. */
public final class BoundConnection {

    private final Database database;
    private final BooleanSupplier sessionIsConnected;
    private final ServerSessions.@Nullable Loan loan;
    private final boolean fetchedAtTheBeginning;
    private final Lock lock = new ReentrantLock();

    /** Null once the transaction has ended, or the connection has been discarded. */
    private @Nullable ConnectionHolder holder;

    /** That of the calling thread's transaction. It is not fetched yet, because the listener may still choose a tenant. */
    BoundConnection(Database database, BooleanSupplier sessionIsConnected) {
        this.database = database;
        this.sessionIsConnected = sessionIsConnected;
        this.loan = database.loan();
        this.holder =
                TransactionSynchronizationManager.getResource(database.dataSource()) instanceof ConnectionHolder bound
                        ? bound
                        : null;
        this.fetchedAtTheBeginning = fetched() != null;
    }

    /** Null if the transaction has ended, or has not needed a connection yet. */
    @Nullable
    public PhysicalConnection physical() {
        lock.lock();
        try {
            Connection connection = fetched();
            return connection == null ? null : PhysicalConnection.behind(connection);
        } catch (SQLException | RuntimeException alreadyClosed) {
            return null;
        } finally {
            lock.unlock();
        }
    }

    private @Nullable Connection fetched() {
        try {
            Connection connection = holder != null && sessionIsConnected.getAsBoolean() ? holder.getConnection() : null;
            return connection == null || isUnfetched(connection) ? null : connection;
        } catch (SQLException | RuntimeException alreadyClosed) {
            return null;
        }
    }

    /**
     * Fetching from another thread would race the listener's own fetch, and could pick the wrong tenant. Spring's lazy proxy
     * tells that it has no connection yet only through its description.
     */
    private static boolean isUnfetched(Connection connection) throws SQLException {
        return connection.isWrapperFor(ConnectionProxy.class)
                && connection.unwrap(ConnectionProxy.class).toString().startsWith("Lazy Connection proxy");
    }

    /** Whether the server is known to have had nothing to do on this connection for this long. */
    public boolean isIdleOnTheServer(@Nullable PhysicalConnection connection, Duration time) {
        return loan != null && loan.isIdle(connection, time);
    }

    /**
     * Takes the connection away from the listener, whatever that is doing.
     *
     * @return false if there is none yet, but the listener may still fetch one
     */
    boolean discard() {
        lock.lock();
        try {
            PhysicalConnection connection = physical();
            if (connection != null) {
                holder = null;
                boolean onTheInbox = connection.leadsTo(database.url());
                connection.discard();
                if (loan != null && onTheInbox) {
                    loan.endSoon(connection, fetchedAtTheBeginning ? loan : requireNonNull(database.loan()));
                }
            }
            return holder == null;
        } finally {
            lock.unlock();
        }
    }

    /**
     * After a rollback, discards the connection if it is closed or refuses every write.
     *
     * @return whether it was read-only, so that another connection is worth a try
     */
    boolean discardIfUnusable(Throwable failure) {
        lock.lock();
        try {
            PhysicalConnection connection = physical();
            if (holder == null || connection == null) {
                return false;
            }
            database.broken().discardIfClosed(connection);
            SQLException cause = Failures.find(failure, SQLException.class);
            return cause != null
                    && database.dialect().isReadOnly(cause)
                    && refusesWrites(holder.getConnection())
                    && database.broken().discardReadOnly(connection);
        } finally {
            lock.unlock();
        }
    }

    /** A read-only transaction of the listener's own gives the same error as a server that is no longer the writer. */
    private boolean refusesWrites(Connection connection) {
        try (Statement probe = connection.createStatement()) {
            try {
                probe.execute(database.tables().qualify("update webhook_job set attempts = 0 where 1 = 0"));
                return false;
            } finally {
                // Hibernate has turned auto-commit on again by now, and some drivers refuse a rollback then.
                if (!connection.getAutoCommit()) {
                    connection.rollback();
                }
            }
        } catch (SQLException e) {
            return database.dialect().isReadOnly(e);
        }
    }

    /** To be called before the connection goes back to the pool. It waits for a discard that is under way. */
    void release() {
        lock.lock();
        try {
            holder = null;
        } finally {
            lock.unlock();
        }
    }
}
