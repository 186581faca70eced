package dev.webhookinbox.queue.run;

import dev.webhookinbox.jdbc.Database;
import dev.webhookinbox.jdbc.StoredEvent;
import dev.webhookinbox.listener.method.InboxEvent;
import dev.webhookinbox.listener.transaction.Completion;
import dev.webhookinbox.queue.store.ClaimLostException;
import dev.webhookinbox.queue.store.CompletionRepository;
import dev.webhookinbox.queue.store.Job;
import dev.webhookinbox.support.Failures;
import io.micrometer.observation.Observation;
import java.sql.SQLException;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.BooleanSupplier;
import java.util.function.Predicate;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.springframework.transaction.TransactionStatus;

/**
 * One call of a listener, from before its interceptors until its result is known. Another thread can cancel it. From then on
 * it can record nothing, and its own thread has no more to do with its jobs.
 */
public final class ListenerCall implements Completion {

    private final List<Item> items;
    private final Database database;
    private final CompletionRepository completions;
    private final Predicate<Job> mayStart;
    private final Thread thread = Thread.currentThread();
    private final long startNanos = System.nanoTime();
    private final AtomicReference<State> state = new AtomicReference<>(State.RUNNING);
    private final AtomicLong openingNanos = new AtomicLong();
    private volatile @Nullable BoundConnection transaction;
    private volatile Observation observation = Observation.NOOP;
    private volatile long openingSince;
    private volatile boolean opening;
    private volatile boolean completing;
    private boolean metAReadOnlyServer;

    /** Where the events share a transaction, the last that has begun. Otherwise -1. */
    private volatile int current = -1;

    private boolean inEvent;

    /** Throws if the earlier events' writes are no longer in the transaction. */
    private @Nullable Runnable earlierWritesCheck;

    /** When the timeout began to count. Each event that shares a transaction has the whole of it. */
    private volatile long timedSince = startNanos;

    ListenerCall(List<Item> items, Database database, CompletionRepository completions, Predicate<Job> mayStart) {
        this.items = items;
        this.mayStart = mayStart;
        this.database = database;
        this.completions = completions;
    }

    List<Item> items() {
        return items;
    }

    public List<Job> jobs() {
        return items.stream().map(Item::job).toList();
    }

    /** The job that it is working on, or the first of a batch. All have the same listener. */
    public Job job() {
        return currentItem().job();
    }

    /** The jobs that it is working on now: a whole batch, or one of those that share a transaction. */
    public List<Job> currentJobs() {
        return current < 0 ? jobs() : List.of(job());
    }

    Item currentItem() {
        return items.get(Math.max(current, 0));
    }

    /** The items that its success completes. A shared transaction may end before its last. */
    List<Item> reached() {
        return current < 0 ? items : items.subList(0, current + 1);
    }

    List<Job> reachedJobs() {
        return reached().stream().map(Item::job).toList();
    }

    /** The position of the event that made a shared transaction fail, or -1 if that cannot be told. */
    int culprit(Throwable failure) {
        return inEvent && !isConflict(failure) ? current : -1;
    }

    public Thread thread() {
        return thread;
    }

    long startNanos() {
        return startNanos;
    }

    public Duration age() {
        return Duration.ofNanos(System.nanoTime() - startNanos);
    }

    /** The wait for its transaction does not count, because a busy pool or a database that is down is not the listener's failure. */
    public boolean hasOutlasted(Duration timeout) {
        long now = System.nanoTime();
        return !opening && now - openingNanos.get() - timedSince >= timeout.toNanos();
    }

    /** How long it has been waiting for its transaction to begin. Zero if it is not. */
    public Duration timeOpening() {
        return opening ? Duration.ofNanos(System.nanoTime() - openingSince) : Duration.ZERO;
    }

    /** Whether the listener has returned, so that its jobs may already be done. */
    public boolean isCompleting() {
        return completing;
    }

    /** The connection of its transaction, once that has begun. */
    @Nullable
    public BoundConnection transaction() {
        return transaction;
    }

    /** Runs a step in the call's trace, so that what the step logs has the trace's id. */
    void traced(Runnable step) {
        try (Observation.Scope unused = observation.openScope()) {
            step.run();
        }
    }

    public boolean isRunning() {
        return state.get() == State.RUNNING;
    }

    /** Returns false if the call has already ended or been cancelled. */
    boolean cancel() {
        return state.compareAndSet(State.RUNNING, State.CANCELLED);
    }

    /** Returns false if the call has been cancelled. */
    boolean end() {
        return state.compareAndSet(State.RUNNING, State.ENDED);
    }

    @Override
    public void observedBy(Observation trace) {
        observation = trace;
    }

    @Override
    public TransactionStatus open(Supplier<TransactionStatus> begin) {
        metAReadOnlyServer = false;
        openingSince = System.nanoTime();
        opening = true;
        try {
            return begin.get();
        } finally {
            openingNanos.addAndGet(System.nanoTime() - openingSince);
            opening = false;
        }
    }

    @Override
    public void transactionBegun(BooleanSupplier sessionIsConnected) {
        transaction = new BoundConnection(database, sessionIsConnected);
        requireRunning();
    }

    @Override
    public void transactionEnded(@Nullable Throwable failure) {
        BoundConnection bound = transaction;
        if (bound == null) {
            return;
        }
        try {
            metAReadOnlyServer = failure != null && bound.discardIfUnusable(failure);
        } finally {
            bound.release();
        }
    }

    @Override
    public void eventBegins(int index) {
        requireRunning();
        timedSince = System.nanoTime() - openingNanos.get();
        if (index == 0) {
            earlierWritesCheck = null;
        } else if (earlierWritesCheck == null) {
            earlierWritesCheck = completions.markTransaction();
        }
        current = index;
        inEvent = true;
    }

    @Override
    public boolean eventEnded() {
        inEvent = false;
        return current + 1 < items.size()
                && mayStart.test(items.get(current + 1).job());
    }

    /** A shared transaction that has met another is split instead, because it would hold as many locks again. */
    @Override
    public boolean isWorthARerun(Throwable failure) {
        return isRunning() && (metAReadOnlyServer || (current < 0 && isConflict(failure)));
    }

    private boolean isConflict(Throwable failure) {
        SQLException cause = Failures.find(failure, SQLException.class);
        return cause != null && database.dialect().isConflict(cause);
    }

    @Override
    public boolean recordInTransaction(boolean mayCommit) {
        completing = true;
        requireRunning();
        if (earlierWritesCheck != null) {
            earlierWritesCheck.run();
        }
        return completions.completeInTransaction(reachedJobs(), mayCommit);
    }

    @Override
    public void recordAlone() {
        completing = true;
        requireRunning();
        completions.completeAlone(reachedJobs());
    }

    @Override
    public void requireRunning() {
        if (!isRunning()) {
            throw new ClaimLostException();
        }
    }

    /** A job with its event. */
    record Item(Job job, StoredEvent stored, InboxEvent event) {}

    private enum State {
        RUNNING,
        ENDED,
        CANCELLED
    }
}
