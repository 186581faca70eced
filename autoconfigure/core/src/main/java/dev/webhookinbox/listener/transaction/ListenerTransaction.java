package dev.webhookinbox.listener.transaction;

import static java.util.Objects.requireNonNull;

import dev.webhookinbox.listener.method.OptionalLibrary;
import java.util.List;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.springframework.jdbc.datasource.DataSourceTransactionManager;
import org.springframework.jdbc.support.JdbcTransactionManager;
import org.springframework.transaction.PlatformTransactionManager;
import org.springframework.transaction.TransactionDefinition;
import org.springframework.transaction.TransactionStatus;
import org.springframework.transaction.support.TransactionSynchronization;
import org.springframework.transaction.support.TransactionSynchronizationManager;
import org.springframework.util.Assert;

/** Runs a listener in one transaction with its completion. */
public final class ListenerTransaction {

    private static final Logger log = LoggerFactory.getLogger(ListenerTransaction.class);

    private static final String ROLLBACK_ONLY = """
            The listener returned, but its transaction was marked rollback-only. Mostly, an exception has left a \
            @Transactional method or a JPA call, and was then caught or retried. Set \
            logging.level.org.springframework.transaction.interceptor to trace to see that exception. Let it leave the \
            listener, or give that method noRollbackFor or REQUIRES_NEW""";

    private final PlatformTransactionManager manager;
    private final TransactionDefinition definition;
    private final AtomicBoolean toldOfWorkForTheCommit = new AtomicBoolean();

    ListenerTransaction(PlatformTransactionManager manager, TransactionDefinition definition) {
        this.manager = manager;
        this.definition = definition;
    }

    /**
     * Tells the callback, once the transaction has committed, whether the completion was in it. That is after this
     * returns, if the transaction is an interceptor's.
     */
    public void run(Consumer<Control> listener, Completion completion, Consumer<Boolean> committed) {
        completion.requireRunning();
        Run run = new Run(completion, committed);
        Current current;
        try {
            run.begin();
            listener.accept(run);
            current = run.complete();
        } catch (RuntimeException | Error failure) {
            run.rollBack(failure);
            throw failure;
        }
        current.commit();
    }

    /** Only then can the commit be sent early, with the completion. JPA's manager and any subclass have work of their own. */
    private boolean nothingElseWatchesTheCommit() {
        return (manager.getClass() == JdbcTransactionManager.class
                        || manager.getClass() == DataSourceTransactionManager.class)
                && ((DataSourceTransactionManager) manager)
                        .getTransactionExecutionListeners()
                        .isEmpty()
                && TransactionSynchronizationManager.isSynchronizationActive()
                && TransactionSynchronizationManager.getSynchronizations().size() == 1;
    }

    /** Undoes what a listener has written so far, for advice that calls it again. */
    public interface Restart {

        /** Rolls back, and begins a new transaction. Returns false, and does neither, if the transaction is an interceptor's. */
        boolean restart(Throwable cause);
    }

    /** What a call can do with its transaction. */
    public interface Control extends Restart {

        /**
         * Ends one of the events that share the transaction. The next event then sees all its writes, and none of its JPA
         * entities, as it would after a commit.
         *
         * @return false if no other event may follow in this transaction
         */
        boolean endEvent();
    }

    /** The transactions of one call. There is more than one only after a restart. */
    private final class Run implements Control {

        private final Completion completion;
        private final Consumer<Boolean> committed;
        private @Nullable Current current;

        Run(Completion completion, Consumer<Boolean> committed) {
            this.completion = completion;
            this.committed = committed;
        }

        void begin() {
            // TransactionTemplate would copy the definition, and lose the labels that a manager may read.
            Current begun =
                    new Current(completion.open(() -> manager.getTransaction(definition)), completion, committed);
            current = begun;
            if (begun.synchronizing) {
                TransactionSynchronizationManager.registerSynchronization(begun);
                begun.synchronizationsAtFirst = TransactionSynchronizationManager.getSynchronizations();
            }
            completion.transactionBegun(
                    OptionalLibrary.HIBERNATE.isPresent() ? HibernateSessions.areConnected() : () -> true);
        }

        @Override
        public boolean restart(Throwable cause) {
            // A cancelled call keeps its dead transaction, so that nothing that it still writes can commit.
            completion.requireRunning();
            Current old = current;
            if (old != null && !old.status.isNewTransaction()) {
                return false;
            }
            current = null;
            if (old != null) {
                old.rollBack(cause);
            }
            begin();
            return true;
        }

        @Override
        public boolean endEvent() {
            Current open = requireSound();
            open.status.flush();
            boolean jpa = OptionalLibrary.JPA.isPresent();
            if (jpa) {
                EntityManagers.flush();
            }
            // The next event would miss what such work does, and a failure of it would keep the next event's from
            // running.
            String waiting = open.workForTheCommit();
            if (waiting == null && jpa && EntityManagers.mayHaveWorkForTheCommit()) {
                waiting = "JPA, as for an optimistic lock";
            }
            if (waiting != null && !toldOfWorkForTheCommit.getAndSet(true)) {
                log.info(
                        "An event of {} has left work for the commit, through {}. No other event shares a transaction"
                                + " after such a one, whatever events-per-transaction says.",
                        definition.getName(),
                        waiting);
            }
            if (waiting == null && jpa) {
                EntityManagers.clear();
            }
            return waiting == null;
        }

        Current complete() {
            Current last = requireSound();
            last.recorded =
                    completion.recordInTransaction(last.status.isNewTransaction() && nothingElseWatchesTheCommit());
            return last;
        }

        private Current requireSound() {
            Current last = current;
            Assert.state(last != null, "The listener's transaction could not begin again after a retry");
            // A listener that asks for a rollback and returns would otherwise pass for a success.
            Assert.state(!last.status.isRollbackOnly(), ROLLBACK_ONLY);
            if (OptionalLibrary.HIBERNATE.isPresent()) {
                HibernateSessions.requireNoChangesOutsideTheTransaction();
            }
            return last;
        }

        void rollBack(Throwable failure) {
            if (current != null) {
                current.rollBack(failure);
            }
        }
    }

    /** One transaction, which tells the completion how it ends. */
    private final class Current implements TransactionSynchronization {

        private final TransactionStatus status;
        private final Completion completion;
        private final Consumer<Boolean> committed;
        private final boolean synchronizing = TransactionSynchronizationManager.isSynchronizationActive();

        /** Whether the completion is in it. Null until the listener has succeeded. */
        private @Nullable Boolean recorded;

        private @Nullable Throwable failure;
        private List<TransactionSynchronization> synchronizationsAtFirst = List.of();

        Current(TransactionStatus status, Completion completion, Consumer<Boolean> committed) {
            this.status = status;
            this.completion = completion;
            this.committed = committed;
        }

        /** Who has asked to be told of the commit since it began, or null if nobody has. */
        @Nullable
        String workForTheCommit() {
            if (!synchronizing) {
                return "a transaction manager without synchronization";
            }
            return TransactionSynchronizationManager.getSynchronizations().stream()
                    .filter(each -> !synchronizationsAtFirst.contains(each))
                    .map(each -> each.getClass().getName())
                    .findFirst()
                    .orElse(null);
        }

        void commit() {
            end(() -> manager.commit(status));
            if (!synchronizing) {
                committed.accept(requireNonNull(recorded));
            }
        }

        void rollBack(Throwable cause) {
            failure = cause;
            try {
                end(() -> manager.rollback(status));
            } catch (RuntimeException e) {
                cause.addSuppressed(e);
            }
        }

        /** A manager without synchronization does not say when the connection goes back, so the completion lets go first. */
        private void end(Runnable step) {
            if (!synchronizing) {
                completion.transactionEnded(null);
            }
            step.run();
        }

        @Override
        public void afterCompletion(int outcome) {
            if (outcome == STATUS_COMMITTED && recorded != null) {
                committed.accept(recorded);
            }
            completion.transactionEnded(failure);
        }
    }
}
