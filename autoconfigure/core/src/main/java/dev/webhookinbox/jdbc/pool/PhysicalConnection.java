package dev.webhookinbox.jdbc.pool;

import dev.webhookinbox.support.Failures;
import java.sql.Connection;
import java.sql.SQLException;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.springframework.jdbc.support.JdbcUtils;

/** The driver's connection behind one that has been borrowed from the pool. Its methods are safe on any thread. */
public final class PhysicalConnection {

    private static final Logger log = LoggerFactory.getLogger(PhysicalConnection.class);

    private final Connection borrowed;
    private final @Nullable Driver driver;
    private final Connection own;
    private final @Nullable Long sessionId;

    private PhysicalConnection(Connection borrowed, @Nullable Driver driver, Connection own) {
        this.borrowed = borrowed;
        this.driver = driver;
        this.own = own;
        this.sessionId = driver == null ? null : driver.sessionIdOf(own);
    }

    /** This makes a lazy proxy fetch its connection. */
    public static PhysicalConnection behind(Connection borrowed) throws SQLException {
        for (Driver driver : Driver.values()) {
            Connection own = driver.unwrap(borrowed);
            if (own != null) {
                return new PhysicalConnection(borrowed, driver, own);
            }
        }
        return new PhysicalConnection(borrowed, null, borrowed);
    }

    /** Null with a driver that we do not know. */
    @Nullable
    public Long sessionId() {
        return sessionId;
    }

    public boolean isClosed() {
        try {
            return own.isClosed();
        } catch (SQLException e) {
            return true;
        }
    }

    /** Whether it leads to the database at this URL, and not to a tenant's. */
    public boolean leadsTo(String url) {
        try {
            return url.equals(own.getMetaData().getURL());
        } catch (SQLException closed) {
            return false;
        }
    }

    /** Returns once no thread is waiting for the server on it. With a driver that we do not know, that is at once. */
    public void awaitIdle() throws SQLException {
        if (driver != null) {
            driver.awaitIdle(own);
        }
    }

    /**
     * Rolls its transaction back for good, and gives the pool its place back. The driver's connection goes first: a pool
     * turns auto-commit on again in one that it gets back, and would so commit what another thread is still writing.
     *
     * @return whether the pool has been told not to lend it again
     */
    public boolean discard() {
        boolean told = Pools.markBroken(borrowed);
        try {
            if (driver == null) {
                own.abort(Runnable::run);
            } else {
                driver.sever(own);
            }
        } catch (SQLException | RuntimeException e) {
            log.debug("Breaking off a connection ended with {}", Failures.summary(e));
        }
        if (driver == null || isClosed()) {
            JdbcUtils.closeConnection(borrowed);
        }
        return told;
    }
}
