package dev.webhookinbox.jdbc;

import dev.webhookinbox.jdbc.pool.PhysicalConnection;
import dev.webhookinbox.jdbc.pool.Pools;
import dev.webhookinbox.support.Threads;
import dev.webhookinbox.support.Throttle;
import java.time.Duration;
import javax.sql.DataSource;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Keeps the pool from lending connections that have closed, gone silent or turned read-only, as they do in a failover. */
public final class BrokenConnections {

    /** How many read-only connections are worth going through: more than a usual pool holds. */
    static final int MOST_READ_ONLY = 64;

    private static final Logger log = LoggerFactory.getLogger(BrokenConnections.class);

    private final DataSource dataSource;
    private final Dialect dialect;
    private final Throttle renewals = new Throttle(2, Duration.ofSeconds(15));

    /** While there is no writer at all, new connections are no better, and opening them would only load the server. */
    private final Throttle readOnlyDiscards = new Throttle(MOST_READ_ONLY, Duration.ofMillis(500));

    BrokenConnections(DataSource dataSource, Dialect dialect) {
        this.dataSource = dataSource;
        this.dialect = dialect;
    }

    /**
     * Has the pool replace its connections to a server, where it can and has not just done so. After a failover it would
     * otherwise go on lending those that are read-only, and wait for each silent one in turn.
     */
    public void renewAll(String reason) {
        if (dialect.sessions() != null) {
            renew(reason);
        }
    }

    private void renew(String reason) {
        if (renewals.allows()) {
            Threads.runUnattended("webhook-renew", () -> {
                if (Pools.renew(dataSource)) {
                    log.warn("The connection pool is replacing its connections, because {}.", reason);
                }
            });
        }
    }

    /**
     * A pool that does not know the driver's errors would go on lending a closed connection, which our polls keep too busy
     * ever to be validated. A database in memory would end with its last connection, so its pool is not renewed.
     */
    public void discardIfClosed(PhysicalConnection connection) {
        if (connection.isClosed()
                && !connection.discard()
                && !dialect.reportsClosedConnections()
                && !dialect.isInMemory()) {
            renew("one of them is closed");
        }
    }

    /** Discards a connection on which the server refuses writes, and returns whether another is worth a try. */
    public boolean discardReadOnly(PhysicalConnection connection) {
        boolean allowed = readOnlyDiscards.allows();
        if (allowed) {
            renewAll("one of them leads to a server that is read-only");
            connection.discard();
        }
        return allowed;
    }
}
