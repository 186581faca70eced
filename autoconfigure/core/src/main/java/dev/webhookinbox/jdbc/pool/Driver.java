package dev.webhookinbox.jdbc.pool;

import static java.util.Objects.requireNonNullElse;

import dev.webhookinbox.support.Failures;
import java.io.IOException;
import java.lang.reflect.Method;
import java.net.Socket;
import java.sql.Connection;
import java.sql.SQLException;
import java.util.concurrent.locks.Lock;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.springframework.beans.DirectFieldAccessor;
import org.springframework.util.ClassUtils;

/** What JDBC has no portable way to do with a connection that another thread is using. No driver is a dependency. */
enum Driver {
    POSTGRESQL("org.postgresql.PGConnection", "getBackendPID") {
        @Override
        void awaitIdle(Connection own) throws SQLException {
            own.getWarnings();
        }
    },

    MYSQL("com.mysql.cj.jdbc.JdbcConnection", "getId") {
        @Override
        void awaitIdle(Connection own) throws SQLException {
            own.getAutoCommit();
        }
    },

    MARIADB("org.mariadb.jdbc.Connection", "getThreadId") {
        @Override
        @SuppressWarnings("LockNotBeforeTry") // Nothing is done under the lock.
        void awaitIdle(Connection own) {
            if (new DirectFieldAccessor(own).getPropertyValue("lock") instanceof Lock lock) {
                lock.lock();
                lock.unlock();
            }
        }

        /**
         * MariaDB's {@code abort} reads from the socket first, and so waits for the very thread that is stuck there. It also
         * kills the session by its id, which may be someone else's by now.
         */
        @Override
        void sever(Connection own) throws SQLException {
            try {
                DirectFieldAccessor client = new DirectFieldAccessor(call(own, "getClient"));
                if (client.isReadableProperty("socket") && client.getPropertyValue("socket") instanceof Socket socket) {
                    socket.close();
                    own.close();
                    return;
                }
            } catch (IOException | ReflectiveOperationException e) {
                log.debug("Cannot reach the socket of MariaDB's driver: {}", Failures.summary(e));
            }
            super.sever(own);
        }
    },

    H2("org.h2.jdbc.JdbcConnection", null) {
        /** H2's {@code abort} does nothing. Closing rolls back, once the running statement has ended. */
        @Override
        void sever(Connection own) throws SQLException {
            try {
                call(call(own, "getSession"), "cancel");
            } catch (ReflectiveOperationException | RuntimeException e) {
                log.debug("Cannot cancel H2's running statement: {}", Failures.summary(e));
            }
            own.close();
        }
    };

    private static final Logger log = LoggerFactory.getLogger(Driver.class);

    private final @Nullable Class<?> type;

    @SuppressWarnings("ImmutableEnumChecker") // Never changed.
    private final @Nullable Method sessionId;

    Driver(String typeName, @Nullable String sessionIdGetter) {
        this.type = Pools.ifPresent(typeName);
        this.sessionId =
                type == null || sessionIdGetter == null ? null : ClassUtils.getMethodIfAvailable(type, sessionIdGetter);
    }

    /** The driver's own connection behind a pool's or a proxy's, or null if that is another driver's. */
    @Nullable
    Connection unwrap(Connection connection) throws SQLException {
        return type != null && connection.isWrapperFor(type) ? (Connection) connection.unwrap(type) : null;
    }

    /** The id that the server gave the connection when it was opened. */
    @Nullable
    Long sessionIdOf(Connection own) {
        try {
            return sessionId == null ? null : ((Number) sessionId.invoke(own)).longValue();
        } catch (ReflectiveOperationException alreadyClosed) {
            return null;
        }
    }

    /** Waits for the lock that the driver holds during each exchange with the server, and sends nothing. */
    void awaitIdle(Connection own) throws SQLException {}

    /** Closes the connection for good, so that its transaction cannot commit. */
    void sever(Connection own) throws SQLException {
        own.abort(Runnable::run);
    }

    private static Object call(Object target, String method) throws ReflectiveOperationException {
        return requireNonNullElse(target.getClass().getMethod(method).invoke(target), target);
    }
}
