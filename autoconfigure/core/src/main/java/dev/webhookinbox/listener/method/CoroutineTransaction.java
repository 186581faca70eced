package dev.webhookinbox.listener.method;

import java.util.List;
import java.util.Map;
import java.util.concurrent.locks.Lock;
import java.util.concurrent.locks.ReentrantLock;
import kotlin.coroutines.AbstractCoroutineContextElement;
import kotlin.coroutines.CoroutineContext;
import kotlinx.coroutines.ThreadContextElement;
import org.jspecify.annotations.Nullable;
import org.springframework.transaction.support.TransactionSynchronization;
import org.springframework.transaction.support.TransactionSynchronizationManager;

/**
 * Moves the current transaction to whichever thread a listener's coroutine runs on, so that a write inside {@code
 * withContext(Dispatchers.IO)} is part of it. A connection serves one thread at a time, so parallel coroutines take turns.
 */
final class CoroutineTransaction extends AbstractCoroutineContextElement
        implements ThreadContextElement<Boolean>, AutoCloseable {

    private static final CoroutineContext.Key<CoroutineTransaction> KEY = new CoroutineContext.Key<>() {};

    private final Lock turn = new ReentrantLock();

    /** Null while a thread has the transaction, and once the listener has ended. */
    private @Nullable Detached detached = Detached.fromThisThread();

    CoroutineTransaction() {
        super(KEY);
    }

    /** Returns whether this thread was given the transaction. */
    @Override
    @SuppressWarnings("LockNotBeforeTry") // Kotlin pairs each call with one of restoreThreadContext on the same thread.
    public Boolean updateThreadContext(CoroutineContext context) {
        turn.lock();
        return !TransactionSynchronizationManager.isSynchronizationActive() && attach();
    }

    @Override
    public void restoreThreadContext(CoroutineContext context, Boolean attached) {
        try {
            if (attached) {
                detached = Detached.fromThisThread();
            }
        } finally {
            turn.unlock();
        }
    }

    /** Gives the transaction back to the listener's thread. */
    @Override
    public void close() {
        turn.lock();
        try {
            attach();
        } finally {
            turn.unlock();
        }
    }

    private boolean attach() {
        Detached transaction = detached;
        detached = null;
        if (transaction != null) {
            transaction.toThisThread();
        }
        return transaction != null;
    }

    /** Everything that Spring keeps of a transaction on its thread. */
    private record Detached(
            Map<Object, Object> resources,
            List<TransactionSynchronization> synchronizations,
            @Nullable String name,
            @Nullable Integer isolation,
            boolean actual) {

        static Detached fromThisThread() {
            Detached state = new Detached(
                    Map.copyOf(TransactionSynchronizationManager.getResourceMap()),
                    TransactionSynchronizationManager.getSynchronizations(),
                    TransactionSynchronizationManager.getCurrentTransactionName(),
                    TransactionSynchronizationManager.getCurrentTransactionIsolationLevel(),
                    TransactionSynchronizationManager.isActualTransactionActive());
            state.resources().keySet().forEach(TransactionSynchronizationManager::unbindResourceIfPossible);
            TransactionSynchronizationManager.clear();
            return state;
        }

        void toThisThread() {
            resources.forEach(TransactionSynchronizationManager::bindResource);
            TransactionSynchronizationManager.initSynchronization();
            synchronizations.forEach(TransactionSynchronizationManager::registerSynchronization);
            TransactionSynchronizationManager.setCurrentTransactionName(name);
            TransactionSynchronizationManager.setCurrentTransactionIsolationLevel(isolation);
            TransactionSynchronizationManager.setActualTransactionActive(actual);
        }
    }
}
