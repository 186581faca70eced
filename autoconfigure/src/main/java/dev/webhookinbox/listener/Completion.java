package dev.webhookinbox.listener;

/** Records that a listener has succeeded. Both methods throw if its events are no longer this instance's to finish. */
public interface Completion {

    /**
     * Records it in the current transaction.
     *
     * @param mayCommit whether it may also commit, to save a round trip
     * @return false if nothing was recorded, because the transaction is on another database than the inbox
     */
    boolean recordInTransaction(boolean mayCommit);

    /** Records it in a transaction of its own. */
    void recordAlone();
}
