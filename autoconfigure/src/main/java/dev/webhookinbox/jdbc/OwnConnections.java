package dev.webhookinbox.jdbc;

import dev.webhookinbox.support.Failures;
import java.lang.reflect.InvocationHandler;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import java.lang.reflect.Proxy;
import java.sql.Connection;
import java.sql.SQLException;
import java.time.Duration;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import javax.sql.DataSource;
import org.jspecify.annotations.Nullable;
import org.springframework.jdbc.datasource.DelegatingDataSource;
import org.springframework.jdbc.support.JdbcUtils;
import org.springframework.util.function.ThrowingSupplier;

/**
 * The application's data source, as the inbox's own statements use it. Spring binds transactions to the {@link
 * DataSource} object, so this wrapper has transactions of its own.
 */
final class OwnConnections extends DelegatingDataSource {

    /** A connection that has gone silent is given up after this long, so that our threads always come back. */
    static final Duration NETWORK_TIMEOUT = Duration.ofSeconds(30);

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

    private Connection open() throws SQLException {
        Connection connection = super.getConnection();
        try {
            // This also makes a lazy proxy fetch its connection now, on this thread.
            int usual = connection.getNetworkTimeout();
            if (usual == 0 || usual > NETWORK_TIMEOUT.toMillis()) {
                connection.setNetworkTimeout(Runnable::run, (int) NETWORK_TIMEOUT.toMillis());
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
