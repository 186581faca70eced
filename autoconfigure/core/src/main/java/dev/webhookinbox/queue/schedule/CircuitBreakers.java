package dev.webhookinbox.queue.schedule;

import dev.webhookinbox.queue.store.Job;
import dev.webhookinbox.queue.store.Lane;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.LongSupplier;

/** The circuit breakers of the listeners that have one. */
public final class CircuitBreakers {

    private final Map<String, CircuitBreaker> byListener = new TreeMap<>();

    public CircuitBreakers(Collection<String> listeners, QueueSettings settings, LongSupplier nanoTime) {
        for (String id : listeners) {
            CircuitBreaker.Settings breaker = settings.of(id).circuitBreaker();
            if (breaker != null) {
                byListener.put(id, new CircuitBreaker(id, breaker, nanoTime));
            }
        }
    }

    public List<CircuitBreaker> all() {
        return List.copyOf(byListener.values());
    }

    /** The listeners whose breakers are open. */
    public List<String> open() {
        return byListener.values().stream()
                .filter(CircuitBreaker::isOpen)
                .map(CircuitBreaker::listener)
                .toList();
    }

    boolean holdBack(Lane lane) {
        CircuitBreaker breaker = lane.listener() == null ? null : byListener.get(lane.listener());
        return breaker != null && breaker.isOpen();
    }

    /** Routing calls no listener, and goes on. */
    public boolean holdBack(Job job) {
        CircuitBreaker breaker = byListener.get(job.listener());
        return breaker != null && breaker.holdsBack(job.number()) && !job.needsRouting();
    }

    public void succeeded(String listener) {
        CircuitBreaker breaker = byListener.get(listener);
        if (breaker != null) {
            breaker.succeeded();
        }
    }

    /** A probe may run before it is due. */
    public boolean isProbe(Job job) {
        CircuitBreaker breaker = byListener.get(job.listener());
        return breaker != null && breaker.isProbe(job.number());
    }

    /** Takes a failure of the listener's own, and not one for a claim that was lost. */
    public void failed(Job job, Throwable failure) {
        CircuitBreaker breaker = byListener.get(job.listener());
        if (breaker != null) {
            breaker.failed(job.number(), failure);
        }
    }
}
