package dev.webhookinbox.it.support;

import static org.awaitility.Awaitility.await;

import java.time.Duration;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.stream.IntStream;
import org.awaitility.core.ConditionFactory;
import org.springframework.util.function.ThrowingFunction;

/** Waits for what must happen. The limits only end a failing test; they measure nothing. */
public final class Waiting {

    private Waiting() {}

    public static ConditionFactory briefly() {
        return await().atMost(Duration.ofSeconds(45))
                .pollDelay(Duration.ZERO)
                // Most conditions open a connection to a database, so a long wait asks less often.
                .pollInterval((polls, previous) -> Duration.ofMillis(polls < 20 ? 25 : 100))
                .dontCatchUncaughtExceptions();
    }

    public static ConditionFactory patiently() {
        return briefly().atMost(Duration.ofMinutes(3)).pollInterval(Duration.ofMillis(250));
    }

    /** Runs numbered tasks on so many threads, and returns their results in order. */
    public static <T> List<T> inParallel(int threads, int tasks, ThrowingFunction<Integer, T> task) {
        ExecutorService executor = Executors.newFixedThreadPool(threads);
        try {
            List<CompletableFuture<T>> results = IntStream.range(0, tasks)
                    .mapToObj(number -> CompletableFuture.supplyAsync(() -> task.apply(number), executor))
                    .toList();
            return results.stream().map(CompletableFuture::join).toList();
        } finally {
            executor.shutdownNow();
        }
    }
}
