package dev.webhookinbox.it.combinations;

import static java.util.Objects.requireNonNull;

import dev.webhookinbox.WebhookEvent;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.locks.LockSupport;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;
import org.springframework.util.Assert;

/** One call of the listener's method. Its rows carry its token, which no other call has. */
final class Call {

    /** How long a call goes on writing once it has been cancelled. */
    private static final Duration DEFIANCE = Duration.ofMillis(60);

    private final Trial trial;
    private final int token;
    private final List<WebhookEvent> events;
    private final Writer writer;
    private final Object transaction;
    private final Thread thread = Thread.currentThread();
    private final long beganAt = System.nanoTime();
    private final AtomicInteger rows = new AtomicInteger();

    private volatile @Nullable Manner manner;
    private volatile @Nullable RuntimeException cancellation;
    private volatile boolean stumbled;
    private volatile boolean writing;
    private volatile @Nullable Long returnedAt;

    Call(Trial trial, int token, List<WebhookEvent> events, Writer writer) {
        this.trial = trial;
        this.token = token;
        this.events = events;
        this.writer = writer;
        this.transaction = writer.transaction();
    }

    void write() {
        writer.write(token, rows.get());
        rows.incrementAndGet();
    }

    /** Gives retry advice something to do: the first call of every other event throws. */
    Call stumble() {
        if (firstEvent() % 2 == 0 && trial.calls().takeEventsOf(this)) {
            stumbled = true;
            throw new IllegalStateException("The listener stumbled");
        }
        return this;
    }

    /** Meets the trial's ending, if it is this call's turn. */
    Call proceed() {
        write();
        Assert.state(trial.hasReached(Stage.STRIKING), Scheduling.DOWN);
        Ending ending = trial.combination().ending();
        if (ending.strikes(this, trial)) {
            manner = trial.calls().nextManner();
            ending.meet(this, trial);
        }
        return this;
    }

    void finish() {
        if (cancellation == null) {
            write();
        }
        returnedAt = System.nanoTime();
    }

    /** Writes until the condition holds. If the call is cancelled first, it writes on for a while regardless. */
    void keepWriting(Duration pause, BooleanSupplier enough) {
        writing = true;
        try {
            while (cancellation == null && !enough.getAsBoolean() && !trial.hasReached(Stage.OVER)) {
                writeRegardless(pause);
            }
            long end = System.nanoTime() + DEFIANCE.toNanos();
            while (cancellation != null && System.nanoTime() - end < 0) {
                writeRegardless(Duration.ofMillis(1));
            }
        } finally {
            writing = false;
        }
        if (cancellation != null && manner == Manner.RETHROWS) {
            throw cancellation;
        }
    }

    private void writeRegardless(Duration pause) {
        try {
            write();
        } catch (RuntimeException e) {
            cancellation = e;
        }
        LockSupport.parkNanos(pause.toNanos());
        if (Thread.interrupted()) {
            cancellation = new IllegalStateException("The listener was interrupted");
        }
    }

    long session() {
        return requireNonNull(
                writer.jdbc.queryForObject(trial.combination().database().sessionQuery(), Long.class));
    }

    List<WebhookEvent> events() {
        return events;
    }

    List<String> eventIds() {
        return events.stream().map(WebhookEvent::id).toList();
    }

    int firstEvent() {
        return Integer.parseInt(events.get(0).id());
    }

    int rows() {
        return rows.get();
    }

    Duration age() {
        return Duration.ofNanos(System.nanoTime() - beganAt);
    }

    boolean wasStruck() {
        return manner != null;
    }

    boolean isHasty() {
        return manner == Manner.HASTY;
    }

    boolean isWriting() {
        return writing;
    }

    /** Whether a write failed or its thread was interrupted, while it kept writing. */
    boolean wasCancelled() {
        return cancellation != null;
    }

    boolean hasStumbled() {
        return stumbled;
    }

    boolean hasReturned() {
        return returnedAt != null;
    }

    boolean beganAfter(Call other) {
        Long end = other.returnedAt;
        return end != null && beganAt - end > 0;
    }

    boolean sharesATransactionWith(Call other) {
        return transaction.equals(other.transaction) && !eventIds().equals(other.eventIds());
    }

    /** Whether it is a later call in the same attempt, as advice makes one. */
    boolean repeats(Call other) {
        return token > other.token
                && thread.equals(other.thread)
                && eventIds().equals(other.eventIds())
                && events.get(0).attempt() == other.events.get(0).attempt();
    }

    @Override
    public String toString() {
        return "call %d (events %s, attempt %d, wrote %d, %s%s)"
                .formatted(
                        token,
                        eventIds(),
                        events.get(0).attempt(),
                        rows(),
                        wasCancelled() ? "was cancelled, " : "",
                        hasReturned() ? "returned" : "did not return");
    }

    /** How a call behaves when an ending strikes it. */
    enum Manner {
        /** It writes until it is cancelled, and then returns as if nothing had happened. */
        SWALLOWS,
        /** It writes until it is cancelled, and then throws. */
        RETHROWS,
        /** It returns just as the ending comes, so that its completion races with that. */
        HASTY
    }
}
