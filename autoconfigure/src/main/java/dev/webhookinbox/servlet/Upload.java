package dev.webhookinbox.servlet;

import dev.webhookinbox.intake.Outcome;
import dev.webhookinbox.support.Deadline;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.Lock;
import java.util.concurrent.locks.ReentrantLock;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** One body on its way in. The reading thread and the watchdog both try to end it, and the first one wins. */
final class Upload implements AutoCloseable {

    private final Semaphore budget;
    private final Deadline deadline;
    private final Consumer<Outcome> refusal;
    private final Outcome tooSlow;
    private final Lock ending = new ReentrantLock();
    private final List<byte[]> pieces = new ArrayList<>(1);
    private int reserved;
    private boolean ended;

    Upload(Semaphore budget, Deadline deadline, Consumer<Outcome> refusal, Outcome tooSlow) {
        this.budget = budget;
        this.deadline = deadline;
        this.refusal = refusal;
        this.tooSlow = tooSlow;
    }

    Deadline deadline() {
        return deadline;
    }

    /** Waits for memory for half the time that is left, and leaves the rest for the body and its commit. */
    boolean reserve(int bytes) {
        try {
            boolean granted = budget.tryAcquire(bytes, deadline.remainingNanos() / 2, TimeUnit.NANOSECONDS);
            if (granted && !unlessEnded(() -> reserved = bytes)) {
                budget.release(bytes);
            }
            return granted;
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            return false;
        }
    }

    /** Returns false if the upload has been refused meanwhile. */
    boolean add(byte[] piece) {
        return unlessEnded(() -> pieces.add(piece));
    }

    /** Returns the body, or null if the upload has been refused meanwhile. Its memory counts until it is closed. */
    byte @Nullable [] finish() {
        if (!unlessEnded(() -> ended = true)) {
            return null;
        }
        if (pieces.size() == 1) {
            return pieces.get(0);
        }
        ByteBuffer body = ByteBuffer.allocate(
                pieces.stream().mapToInt(piece -> piece.length).sum());
        pieces.forEach(body::put);
        pieces.clear();
        return body.array();
    }

    void refuse(Outcome outcome) {
        unlessEnded(() -> {
            ended = true;
            close();
            refusal.accept(outcome);
        });
    }

    void refuseIfLate() {
        if (deadline.remainingNanos() <= 0) {
            refuse(tooSlow);
        }
    }

    /** The lock also keeps the reading thread from returning the response while the watchdog writes to it. */
    private boolean unlessEnded(Runnable step) {
        ending.lock();
        try {
            if (ended) {
                return false;
            }
            step.run();
            return true;
        } finally {
            ending.unlock();
        }
    }

    @Override
    public void close() {
        ending.lock();
        try {
            ended = true;
            pieces.clear();
            if (reserved > 0) {
                budget.release(reserved);
                reserved = 0;
            }
        } finally {
            ending.unlock();
        }
    }
}
