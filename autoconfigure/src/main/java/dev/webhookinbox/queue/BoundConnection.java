package dev.webhookinbox.queue;

import java.sql.Connection;
import java.util.concurrent.locks.Lock;
import java.util.concurrent.locks.ReentrantLock;
import javax.sql.DataSource;
import org.jspecify.annotations.Nullable;
import org.springframework.jdbc.datasource.ConnectionHolder;
import org.springframework.jdbc.datasource.SimpleConnectionHandle;
import org.springframework.transaction.support.TransactionSynchronization;
import org.springframework.transaction.support.TransactionSynchronizationManager;

/** Lets other threads get at the connection of a listener's transaction, for as long as that lasts. */
final class BoundConnection implements TransactionSynchronization {

    private final Lock lock = new ReentrantLock();
    private @Nullable ConnectionHolder holder;

    /** That of the calling thread's transaction. It is not fetched yet, because the listener may still choose a tenant. */
    static BoundConnection to(DataSource dataSource) {
        BoundConnection bound = new BoundConnection();
        if (TransactionSynchronizationManager.getResource(dataSource) instanceof ConnectionHolder holder) {
            bound.holder = holder;
            // Asked while its session closes, JPA's handle takes a new connection that nobody returns.
            if (!(holder.getConnectionHandle() instanceof SimpleConnectionHandle)
                    && TransactionSynchronizationManager.isSynchronizationActive()) {
                TransactionSynchronizationManager.registerSynchronization(bound);
            }
        }
        return bound;
    }

    @Nullable
    Connection get() {
        lock.lock();
        try {
            return holder == null ? null : holder.getConnection();
        } catch (RuntimeException transactionHasEnded) {
            return null;
        } finally {
            lock.unlock();
        }
    }

    /** Spring calls this before it closes the session. */
    @Override
    public void afterCompletion(int outcome) {
        lock.lock();
        try {
            holder = null;
        } finally {
            lock.unlock();
        }
    }
}
