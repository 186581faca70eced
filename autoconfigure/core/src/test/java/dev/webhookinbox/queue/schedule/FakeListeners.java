package dev.webhookinbox.queue.schedule;

import java.time.Duration;
import java.util.LinkedHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Listeners that have settings and no code. */
final class FakeListeners implements ListenerTraits {

    private static final RetryPolicy NO_RETRY = new RetryPolicy(1, Duration.ofSeconds(1), Duration.ofSeconds(1));

    private final Map<String, Spec> byId = new LinkedHashMap<>();

    Spec add(String id) {
        return byId.computeIfAbsent(id, unused -> new Spec());
    }

    /** An id that has no listener gets the defaults. */
    Spec get(String id) {
        return exists(id) ? byId.get(id) : new Spec().transactional(true);
    }

    QueueSettings settings(int concurrency, int transactionalConcurrency, int batchSize) {
        return new QueueSettings(
                Duration.ofSeconds(30),
                Duration.ofMinutes(1),
                concurrency,
                transactionalConcurrency,
                batchSize,
                id -> new ListenerSettings(null, get(id).concurrency, get(id).interval, NO_RETRY, 1, get(id).breaker));
    }

    @Override
    public int count() {
        return byId.size();
    }

    @Override
    public boolean exists(String id) {
        return byId.containsKey(id);
    }

    @Override
    public boolean isBatch(String id) {
        return get(id).batch;
    }

    @Override
    public boolean isTransactional(String id) {
        return get(id).transactional;
    }

    static final class Spec {

        boolean transactional;
        boolean batch;
        int concurrency = Integer.MAX_VALUE;
        Duration interval = Duration.ZERO;

        CircuitBreaker.@Nullable Settings breaker;

        Spec breaker(int failures, Duration probeEvery) {
            breaker = new CircuitBreaker.Settings(failures, probeEvery);
            return this;
        }

        Spec transactional(boolean value) {
            transactional = value;
            return this;
        }

        Spec batch(boolean value) {
            batch = value;
            return this;
        }

        Spec concurrency(int value) {
            concurrency = value;
            return this;
        }

        Spec interval(long millis) {
            interval = Duration.ofMillis(millis);
            return this;
        }
    }
}
