package dev.webhookinbox.listener;

import java.util.function.Consumer;
import org.springframework.jdbc.datasource.DataSourceTransactionManager;
import org.springframework.jdbc.support.JdbcTransactionManager;
import org.springframework.transaction.PlatformTransactionManager;
import org.springframework.transaction.TransactionDefinition;
import org.springframework.transaction.TransactionStatus;
import org.springframework.transaction.support.TransactionSynchronization;
import org.springframework.transaction.support.TransactionSynchronizationManager;
import org.springframework.util.Assert;

/** Runs a listener in one transaction with its completion. */
final class ListenerTransaction {

    private final PlatformTransactionManager manager;
    private final TransactionDefinition definition;

    ListenerTransaction(PlatformTransactionManager manager, TransactionDefinition definition) {
        this.manager = manager;
        this.definition = definition;
    }

    /**
     * Tells the callback, once the transaction has committed, whether the completion was in it. That is after this
     * returns, if the transaction is an interceptor's.
     */
    void run(Runnable listener, Completion completion, Consumer<Boolean> committed) {
        // TransactionTemplate would copy the definition, and lose the labels that a manager may read.
        TransactionStatus status = completion.open(() -> manager.getTransaction(definition));
        boolean recorded;
        try {
            completion.transactionBegun();
            listener.run();
            // A listener that asks for a rollback and returns would otherwise pass for a success.
            Assert.state(!status.isRollbackOnly(), "The listener's transaction was marked rollback-only");
            if (OptionalLibrary.HIBERNATE.isPresent()) {
                HibernateSessions.requireNoChangesOutsideTheTransaction();
            }
            recorded = completion.recordInTransaction(status.isNewTransaction() && nothingWatchesTheCommit());
        } catch (RuntimeException | Error failure) {
            rollBack(status, failure);
            throw failure;
        }
        boolean synchronizing = TransactionSynchronizationManager.isSynchronizationActive();
        if (synchronizing) {
            TransactionSynchronizationManager.registerSynchronization(new TransactionSynchronization() {
                @Override
                public void afterCompletion(int outcome) {
                    if (outcome == STATUS_COMMITTED) {
                        committed.accept(recorded);
                    }
                }
            });
        }
        manager.commit(status);
        if (!synchronizing) {
            committed.accept(recorded);
        }
    }

    private void rollBack(TransactionStatus status, Throwable failure) {
        try {
            manager.rollback(status);
        } catch (RuntimeException e) {
            failure.addSuppressed(e);
        }
    }

    /** Only then can the commit be sent early, with the completion. JPA's manager and any subclass have work of their own. */
    private boolean nothingWatchesTheCommit() {
        return (manager.getClass() == JdbcTransactionManager.class
                        || manager.getClass() == DataSourceTransactionManager.class)
                && ((DataSourceTransactionManager) manager)
                        .getTransactionExecutionListeners()
                        .isEmpty()
                && TransactionSynchronizationManager.isSynchronizationActive()
                && TransactionSynchronizationManager.getSynchronizations().isEmpty();
    }
}
