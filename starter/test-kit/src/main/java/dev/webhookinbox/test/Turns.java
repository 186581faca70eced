package dev.webhookinbox.test;

import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** A lock that any number of threads can hold at once, so long as they hold it for the same party. */
final class Turns {

    private @Nullable Object party;
    private int holders;

    <T> T take(Object wanting, Supplier<T> work) {
        enter(wanting);
        try {
            return work.get();
        } finally {
            leave();
        }
    }

    private synchronized void enter(Object wanting) {
        try {
            while (holders > 0 && !wanting.equals(party)) {
                wait();
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new IllegalStateException("Interrupted while waiting for another test's webhook", e);
        }
        party = wanting;
        holders++;
    }

    private synchronized void leave() {
        if (--holders == 0) {
            party = null;
            notifyAll();
        }
    }
}
