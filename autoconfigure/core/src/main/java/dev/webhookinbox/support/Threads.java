package dev.webhookinbox.support;

import java.time.Duration;
import java.util.List;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.FutureTask;
import java.util.concurrent.ThreadFactory;
import java.util.concurrent.TimeUnit;
import org.springframework.scheduling.concurrent.CustomizableThreadFactory;

/** How our own threads start and end. They are never interrupted: an interrupt closes an H2 database file. */
public final class Threads {

    private static final Duration PATIENCE = Duration.ofSeconds(5);

    private Threads() {}

    public static ThreadFactory daemons(String name) {
        CustomizableThreadFactory factory = new CustomizableThreadFactory(name + "-");
        factory.setDaemon(true);
        return factory;
    }

    public static void join(List<Thread> threads) {
        try {
            for (Thread thread : threads) {
                thread.join();
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }

    /** Runs a step that nobody waits for, and that is not worth reporting if it fails. */
    public static void runUnattended(String name, Runnable step) {
        daemons(name).newThread(new FutureTask<>(step, true)).start();
    }

    /** Runs a step that is worth only a short wait, and not worth reporting if it fails. */
    public static void runBriefly(String name, Runnable step) {
        ExecutorService executor = Executors.newSingleThreadExecutor(daemons(name));
        executor.execute(new FutureTask<>(step, true));
        shutDown(executor);
    }

    /** Waits a little for the executor's work, and leaves behind what hangs. */
    public static void shutDown(ExecutorService executor) {
        executor.shutdown();
        try {
            executor.awaitTermination(PATIENCE.toMillis(), TimeUnit.MILLISECONDS);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }
}
