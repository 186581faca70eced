package dev.webhookinbox.listener;

import java.util.function.Supplier;
import org.springframework.transaction.TransactionStatus;

/** Follows a call of a listener, and records its success. Each method throws if its events are no longer this instance's to finish. */
public interface Completion {

    /** Called with the step that begins the transaction, which may have to wait for a connection. */
    TransactionStatus open(Supplier<TransactionStatus> begin);

    /** Called inside the transaction, before the listener. */
    void transactionBegun();

    /**
     * Records the success in the current transaction.
     *
     * @param mayCommit whether it may also commit, to save a round trip
     * @return false if nothing was recorded, because the transaction is on another database than the inbox
     */
    boolean recordInTransaction(boolean mayCommit);

    /** Records the success in a transaction of its own. */
    void recordAlone();
}
