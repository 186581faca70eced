package dev.webhookinbox.jdbc.pool;

import static java.util.Objects.requireNonNullElse;

import dev.webhookinbox.support.Failures;
import java.lang.reflect.InvocationHandler;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import java.lang.reflect.Proxy;
import java.sql.Connection;
import java.sql.SQLException;
import java.time.Duration;
import java.util.Collections;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.function.Supplier;
import javax.sql.DataSource;
import org.jspecify.annotations.Nullable;
import org.springframework.jdbc.CannotGetJdbcConnectionException;
import org.springframework.jdbc.datasource.ConnectionHolder;
import org.springframework.jdbc.datasource.DelegatingDataSource;
import org.springframework.jdbc.support.JdbcUtils;
import org.springframework.transaction.support.TransactionSynchronizationManager;
import org.springframework.util.function.ThrowingSupplier;

/**
 * The application's data source, as the inbox's own statements use it. Spring binds transactions to the {@link
 * DataSource} object, so this wrapper has transactions of its own.
 */
public final class OwnConnections extends DelegatingDataSource {

    /** A connection that has gone silent is given up after this long, so that our threads always come back. */
    private static final Duration NETWORK_TIMEOUT = Duration.ofSeconds(30);

    private static final ThreadLocal<@Nullable Duration> PATIENCE = new ThreadLocal<>();

    /** A routing data source reads the calling thread's tenant, so it is asked from threads that have none. */
    private final @Nullable ExecutorService neutralThreads;

    public OwnConnections(DataSource target) {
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
        Duration patience =
                Collections.min(List.of(NETWORK_TIMEOUT, requireNonNullElse(PATIENCE.get(), NETWORK_TIMEOUT)));
        if (neutralThreads == null) {
            return open(patience);
        }
        try {
            return CompletableFuture.supplyAsync(ThrowingSupplier.of(() -> open(patience)), neutralThreads)
                    .join();
        } catch (CompletionException e) {
            SQLException cause = Failures.find(e, SQLException.class);
            throw cause != null ? cause : new SQLException(Failures.summary(e), e);
        }
    }

    private Connection open(Duration patience) throws SQLException {
        Connection connection = super.getConnection();
        try {
            // This also makes a lazy proxy fetch its connection now, on this thread.
            int usual = connection.getNetworkTimeout();
            if (usual == 0 || usual > patience.toMillis()) {
                connection.setNetworkTimeout(Runnable::run, (int) patience.toMillis());
            }
            return (Connection) Proxy.newProxyInstance(
                    OwnConnections.class.getClassLoader(),
                    new Class<?>[] {Connection.class},
                    new Borrowed(connection, usual));
        } catch (SQLException | RuntimeException e) {
            JdbcUtils.closeConnection(connection);
            throw e;
        }
    }

    public <T> T within(Duration patience, Supplier<T> work) {
        PATIENCE.set(patience);
        try {
            return work.get();
        } finally {
            PATIENCE.remove();
        }
    }

    /** Borrows a connection for all that this thread runs, so that it is still at hand when a failure is looked at. */
    public Bound bind() {
        Connection connection = null;
        try {
            connection = getConnection();
            Connection pooled = ((Borrowed) Proxy.getInvocationHandler(connection)).target();
            Bound bound = new Bound(connection, PhysicalConnection.behind(pooled));
            TransactionSynchronizationManager.bindResource(this, new ConnectionHolder(connection));
            return bound;
        } catch (SQLException e) {
            JdbcUtils.closeConnection(connection);
            throw new CannotGetJdbcConnectionException("The webhook inbox cannot get a connection", e);
        }
    }

    public boolean isBound() {
        return TransactionSynchronizationManager.hasResource(this);
    }

    /** A connection that is bound to this thread until it is closed. */
    public final class Bound implements AutoCloseable {

        private final Connection connection;
        private final PhysicalConnection physical;

        private Bound(Connection connection, PhysicalConnection physical) {
            this.connection = connection;
            this.physical = physical;
        }

        public PhysicalConnection physical() {
            return physical;
        }

        @Override
        public void close() {
            TransactionSynchronizationManager.unbindResource(OwnConnections.this);
            JdbcUtils.closeConnection(connection);
        }
    }

    /** Gives the connection back as it was, because not every pool undoes the timeout. */
    private record Borrowed(Connection target, int usualTimeout) implements InvocationHandler {

        @Override
        public @Nullable Object invoke(Object proxy, Method method, @Nullable Object @Nullable [] arguments)
                throws Throwable {
            if (method.getName().equals("close")) {
                try (target) {
                    if (!target.isClosed()) {
                        target.setNetworkTimeout(Runnable::run, usualTimeout);
                    }
                }
                return null;
            }
            try {
                return method.invoke(target, arguments);
            } catch (InvocationTargetException e) {
                throw e.getTargetException();
            }
        }
    }
}
