package dev.webhookinbox.support;

import java.time.Duration;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;

/** The moment by which a sender must have its answer. */
public record Deadline(long nanoTime) {

    public static Deadline after(Duration duration) {
        return new Deadline(System.nanoTime() + duration.toNanos());
    }

    public long remainingNanos() {
        return nanoTime - System.nanoTime();
    }

    /** Waits for a result, and turns every way of not getting one in time into the same exception. */
    public <T> T await(Future<T> result, String activity) throws UnavailableException {
        try {
            return result.get(remainingNanos(), TimeUnit.NANOSECONDS);
        } catch (ExecutionException e) {
            throw new UnavailableException(activity + " failed", e.getCause());
        } catch (TimeoutException e) {
            throw new UnavailableException(activity + " did not finish in time", null);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new UnavailableException(activity + " was interrupted", e);
        }
    }
}
