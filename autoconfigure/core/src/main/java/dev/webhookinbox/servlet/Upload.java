package dev.webhookinbox.servlet;

import dev.webhookinbox.intake.BodyBudget;
import dev.webhookinbox.intake.Outcome;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.locks.Lock;
import java.util.concurrent.locks.ReentrantLock;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** One body on its way in. The reading thread and the watchdog both try to end it, and the first one wins. */
final class Upload implements AutoCloseable {

    private final BodyBudget.Allowance allowance;
    private final Consumer<Outcome> refusal;
    private final Outcome tooSlow;
    private final Lock ending = new ReentrantLock();
    private final List<byte[]> pieces = new ArrayList<>(1);
    private boolean ended;

    Upload(BodyBudget.Allowance allowance, Consumer<Outcome> refusal, Outcome tooSlow) {
        this.allowance = allowance;
        this.refusal = refusal;
        this.tooSlow = tooSlow;
    }

    BodyBudget.Allowance allowance() {
        return allowance;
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
        byte[] body = BodyBudget.joined(pieces);
        pieces.clear();
        return body;
    }

    void refuse(Outcome outcome) {
        unlessEnded(() -> {
            ended = true;
            close();
            refusal.accept(outcome);
        });
    }

    void refuseIfLate() {
        if (allowance.deadline().remainingNanos() <= 0) {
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
            allowance.close();
        } finally {
            ending.unlock();
        }
    }
}
