package dev.webhookinbox.listener.transaction;

import io.micrometer.observation.Observation;
import java.util.function.BooleanSupplier;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.springframework.transaction.TransactionStatus;

/** Follows a call of a listener, and records its success. Its steps throw if the events are no longer this instance's to finish. */
public interface Completion {

    /** Called before the interceptors, with the observation that holds the call's trace. */
    void observedBy(Observation observation);

    /** Throws if the call has been cancelled. */
    void requireRunning();

    /** Called with the step that begins a transaction, which may have to wait for a connection. */
    TransactionStatus open(Supplier<TransactionStatus> begin);

    /**
     * Called inside the transaction, before the listener.
     *
     * @param sessionIsConnected false while asking the JPA session for its connection would make it fetch one
     */
    void transactionBegun(BooleanSupplier sessionIsConnected);

    /**
     * Called when the transaction has committed or rolled back, before its connection goes back to the pool.
     *
     * @param failure what made it roll back, if that is known
     */
    void transactionEnded(@Nullable Throwable failure);

    /**
     * Called where an ordinary listener runs for several events in one transaction, before each of them. The events after the
     * last that has begun are not completed.
     */
    void eventBegins(int index);

    /** Called when the listener has succeeded for that event. Returns false if no other is to follow, as after a pause. */
    boolean eventEnded();

    /** Whether the last transaction failed through no fault of the listener's, and is likely to pass if it runs again at once. */
    boolean isWorthARerun(Throwable failure);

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
