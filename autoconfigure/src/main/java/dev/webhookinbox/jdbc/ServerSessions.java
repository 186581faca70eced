package dev.webhookinbox.jdbc;

import dev.webhookinbox.support.Threads;
import java.sql.Connection;
import java.sql.SQLException;
import java.time.Duration;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import org.jspecify.annotations.Nullable;
import org.springframework.util.ClassUtils;

/** Looks at the database server's side of this user's connections, and ends one whose client side has been given up. */
public interface ServerSessions {

    /** The id that the server gave the connection, as its driver knows it. Null with an unknown driver. */
    @Nullable
    Long idOf(Connection connection);

    /**
     * Whether the server is working on something that could belong to one transaction, which began between these two ages
     * ago. It needs no id, so it also holds behind a proxy that pools connections.
     */
    boolean isAtWork(Database database, Duration youngest, Duration oldest);

    /** Ends the session, and so frees its locks, if it has been in its present state for this long. */
    void end(Database database, long id, Duration unchangedFor);

    /** The same on another thread, with a few tries: the pool may hand out more connections that have gone silent. */
    default void endSoon(Database database, long id, Duration unchangedFor) {
        long start = System.nanoTime();
        Threads.runUnattended("webhook-session", () -> {
            for (int tries = 1; tries <= 4; tries++) {
                try {
                    end(database, id, unchangedFor.plusNanos((System.nanoTime() - start) / 2));
                    return;
                } catch (RuntimeException e) {
                    LockSupport.parkNanos(TimeUnit.SECONDS.toNanos(tries));
                }
            }
        });
    }

    /** Calls a driver's method by its name, so that no driver is a dependency. */
    static @Nullable Long idFrom(Connection connection, String driverType, String method) {
        try {
            Class<?> type = ClassUtils.forName(driverType, ServerSessions.class.getClassLoader());
            return connection.isWrapperFor(type)
                    ? ((Number) type.getMethod(method).invoke(connection.unwrap(type))).longValue()
                    : null;
        } catch (ReflectiveOperationException | SQLException | LinkageError unknownDriver) {
            return null;
        }
    }
}
