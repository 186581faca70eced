package dev.webhookinbox.jdbc;

import dev.webhookinbox.support.Failures;
import java.sql.Connection;
import java.sql.SQLException;
import java.time.Duration;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import javax.sql.DataSource;
import org.jspecify.annotations.Nullable;
import org.springframework.jdbc.datasource.DataSourceUtils;
import org.springframework.jdbc.datasource.DelegatingDataSource;
import org.springframework.jdbc.support.JdbcUtils;
import org.springframework.util.function.ThrowingSupplier;

/**
 * The application's data source, as the inbox's own statements use it. Spring binds transactions to the {@link
 * DataSource} object, so this wrapper has transactions of its own.
 */
final class OwnConnections extends DelegatingDataSource {

    /** A connection that has gone silent is given up after this long, so that our threads always come back. */
    private static final Duration NETWORK_TIMEOUT = Duration.ofSeconds(30);

    /** A routing data source reads the calling thread's tenant, so it is asked from threads that have none. */
    private final @Nullable ExecutorService neutralThreads;

    OwnConnections(DataSource target) {
        super(target);
        this.neutralThreads = DataSources.isRouting(target)
                ? Executors.newCachedThreadPool(task -> {
                    Thread thread = new Thread(null, task, "webhook-connect", 0, false);
                    thread.setDaemon(true);
                    return thread;
                })
                : null;
    }

    @Override
    public Connection getConnection() throws SQLException {
        if (neutralThreads == null) {
            return open();
        }
        try {
            return CompletableFuture.supplyAsync(ThrowingSupplier.of(this::open), neutralThreads)
                    .join();
        } catch (CompletionException e) {
            SQLException cause = Failures.find(e, SQLException.class);
            throw cause != null ? cause : new SQLException(Failures.summary(e), e);
        }
    }

    /** Only HikariCP is known to undo the setting when it takes the connection back. */
    private Connection open() throws SQLException {
        Connection connection = super.getConnection();
        try {
            // This also makes a lazy proxy fetch its connection now, on this thread.
            Connection pooled = DataSourceUtils.getTargetConnection(connection);
            if (pooled.getClass().getName().startsWith("com.zaxxer.hikari.") && pooled.getNetworkTimeout() == 0) {
                pooled.setNetworkTimeout(Runnable::run, (int) NETWORK_TIMEOUT.toMillis());
            }
            return connection;
        } catch (SQLException | RuntimeException e) {
            JdbcUtils.closeConnection(connection);
            throw e;
        }
    }
}
