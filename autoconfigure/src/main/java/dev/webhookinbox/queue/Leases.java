package dev.webhookinbox.queue;

import static java.util.Objects.requireNonNull;

import dev.webhookinbox.jdbc.Job;
import java.util.Collections;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * This instance's leases and the jobs that it holds under each.
 *
 * <p>New claims go to the newest lease, which is replaced every so often. Once the claims of an older one have all come
 * back, whatever else the database has under it was lost on the way (a broken connection, a result that could not be
 * written) and can be put back. So no job stays claimed for ever by an instance that lives on.
 */
final class Leases {

    private final Map<Long, Lease> byId = new HashMap<>();
    private @Nullable Lease newest;

    synchronized void add(long id, long expiresAt) {
        newest = new Lease(id, expiresAt);
        byId.put(id, newest);
    }

    /** No lease takes new claims until the next is added. */
    synchronized void retireNewest() {
        newest = null;
    }

    /** Returns the lease for a claim that is about to be made, or null if there is no valid one. */
    synchronized @Nullable Long beginClaim(long now) {
        if (newest == null || !newest.isValid(now)) {
            return null;
        }
        newest.openClaims++;
        return newest.id;
    }

    synchronized void endClaim(long id, List<Job> jobs) {
        Lease lease = byId.get(id);
        if (lease != null) {
            lease.openClaims--;
            lease.held.addAll(jobs);
        }
    }

    /** The jobs are finished, or are left for the lease's clean-up. */
    synchronized void letGo(List<Job> jobs) {
        for (Job job : jobs) {
            Lease lease = byId.get(job.leaseId());
            if (lease != null) {
                lease.held.remove(job);
            }
        }
    }

    /** A job whose lease has ever run out may be another instance's by now, and must not start. */
    synchronized boolean isValid(long id, long now) {
        Lease lease = byId.get(id);
        return lease != null && lease.isValid(now);
    }

    synchronized boolean hasValidNewest(long now) {
        return newest != null && newest.isValid(now);
    }

    synchronized void extended(long id, long now, long expiresAt) {
        Lease lease = requireNonNull(byId.get(id));
        lease.lapsed = !lease.isValid(now);
        lease.expiresAt = expiresAt;
    }

    synchronized List<Long> ids() {
        return List.copyOf(byId.keySet());
    }

    /** The jobs still held under a lease that can gain no more, or null if it still can. */
    synchronized @Nullable List<Job> heldIfSettled(long id) {
        Lease lease = requireNonNull(byId.get(id));
        return lease.equals(newest) || lease.openClaims > 0 ? null : List.copyOf(lease.held);
    }

    synchronized void remove(long id) {
        byId.remove(id);
    }

    private static final class Lease {

        private final long id;
        private final Set<Job> held = Collections.newSetFromMap(new IdentityHashMap<>());
        private long expiresAt;
        private boolean lapsed;
        private int openClaims;

        Lease(long id, long expiresAt) {
            this.id = id;
            this.expiresAt = expiresAt;
        }

        boolean isValid(long now) {
            return !lapsed && now < expiresAt;
        }
    }
}
