package dev.webhookinbox.actuate;

import dev.webhookinbox.support.Deadline;
import dev.webhookinbox.support.Threads;
import dev.webhookinbox.support.UnavailableException;
import java.time.Duration;
import java.util.Collections;
import java.util.List;
import java.util.concurrent.Future;
import java.util.concurrent.FutureTask;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * A figure that is costly to count. It is reused for twenty times as long as the counting took, so watching a large
 * inbox keeps one connection busy a twentieth of the time. A database that hangs does not hang the reader.
 */
final class Cached<T> {

    private static final Duration PATIENCE = Duration.ofSeconds(3);
    private static final Duration SHORTEST_LIFE = Duration.ofSeconds(1);
    private static final int LIFE_PER_COST = 20;

    private final Supplier<T> count;
    private @Nullable Counting<T> latest;
    private volatile Deadline expiry = Deadline.after(Duration.ZERO);

    Cached(Supplier<T> count) {
        this.count = count;
    }

    T get() throws UnavailableException {
        Counting<T> counting = current();
        return counting.patience().await(counting.result(), "counting the inbox");
    }

    void expire() {
        expiry = Deadline.after(Duration.ZERO);
    }

    private synchronized Counting<T> current() {
        if (latest == null || (latest.result().isDone() && expiry.remainingNanos() <= 0)) {
            FutureTask<T> result = new FutureTask<>(this::countNow);
            latest = new Counting<>(result, Deadline.after(PATIENCE));
            Threads.daemons("webhook-count").newThread(result).start();
        }
        return latest;
    }

    private T countNow() {
        long start = System.nanoTime();
        Duration life = SHORTEST_LIFE;
        try {
            T value = count.get();
            life = Collections.max(List.of(life, Duration.ofNanos((System.nanoTime() - start) * LIFE_PER_COST)));
            return value;
        } finally {
            expiry = Deadline.after(life);
        }
    }

    private record Counting<T>(Future<T> result, Deadline patience) {}
}
