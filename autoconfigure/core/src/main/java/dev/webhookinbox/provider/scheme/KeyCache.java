package dev.webhookinbox.provider.scheme;

import dev.webhookinbox.support.Deadline;
import dev.webhookinbox.support.Throttle;
import dev.webhookinbox.support.UnavailableException;
import java.time.Duration;
import java.time.Instant;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.WeakHashMap;
import java.util.concurrent.CompletableFuture;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * The keys that have been fetched from one vendor, by their ids. A request chooses the id, so fetches for unknown ones are
 * rationed. Requests that want the same thing share one fetch.
 */
final class KeyCache<K> {

    private static final int CAPACITY = 64;

    private final Duration lifetime;
    private final Map<String, Entry<K>> keys = new LinkedHashMap<>(16, 0.75f, true);
    private final Map<String, CompletableFuture<Map<String, K>>> fetching = new HashMap<>();
    private final Throttle unknownIds = new Throttle(10, Duration.ofSeconds(5));

    /** Apart from the other ration, so that a flood of made-up ids cannot keep a known key from being renewed. */
    private final Throttle renewals = new Throttle(10, Duration.ofSeconds(1));

    /** What each request in progress last fetched. A request is known by its deadline. */
    private final Map<Deadline, Fetch> lastFetches = new WeakHashMap<>();

    KeyCache(Duration lifetime) {
        this.lifetime = lifetime;
    }

    /**
     * Returns null if the vendor has answered, and has no such key.
     *
     * @param source names what the fetch asks for
     * @param fetch gives the keys that the vendor answers with
     */
    @Nullable
    K get(String id, String source, Supplier<CompletableFuture<Map<String, K>>> fetch, Instant now, Deadline deadline)
            throws UnavailableException {
        CompletableFuture<Map<String, K>> fetched;
        synchronized (this) {
            Entry<K> known = keys.get(id);
            if (known != null && now.isBefore(known.expiry())) {
                return known.key();
            }
            fetched = fetching.get(source);
            if (fetched == null) {
                // If each secret were charged, a revoked one would use up the ration before the next had its turn.
                Fetch last = lastFetches.get(deadline);
                boolean paid =
                        last != null && last.id().equals(id) && !last.source().equals(source);
                if (!paid && !(known == null ? unknownIds : renewals).allows()) {
                    throw new UnavailableException("too many requests name keys that have to be fetched", null);
                }
                lastFetches.put(deadline, new Fetch(id, source));
                fetched = fetch.get().whenComplete((found, failure) -> remember(source, found, now));
                if (!fetched.isDone()) {
                    fetching.put(source, fetched);
                }
            }
        }
        K key = deadline.await(fetched, "the fetch of the vendor's key").get(id);
        if (key == null) {
            forget(id);
        }
        return key;
    }

    private synchronized void remember(String source, @Nullable Map<String, K> found, Instant now) {
        fetching.remove(source);
        if (found != null) {
            found.forEach((id, key) -> keys.put(id, new Entry<>(key, now.plus(lifetime))));
            while (keys.size() > CAPACITY) {
                keys.remove(keys.keySet().iterator().next());
            }
        }
    }

    private synchronized void forget(String id) {
        keys.remove(id);
    }

    private record Fetch(String id, String source) {}

    private record Entry<K>(K key, Instant expiry) {}
}
