package dev.webhookinbox.queue;

import dev.webhookinbox.jdbc.StoredEvent;
import dev.webhookinbox.queue.store.EventRef;
import dev.webhookinbox.queue.store.Job;
import dev.webhookinbox.queue.store.JobState;
import dev.webhookinbox.queue.store.Lane;
import dev.webhookinbox.queue.store.NewJob;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The jobs of one group of new events, from their choice until they are stored. A job that could start at once is stored as
 * already claimed. That saves it a round trip to the database, which is most of its wait when the instance is idle.
 */
public final class JobHandoff implements AutoCloseable {

    private final JobQueue queue;
    private final JobQueue.@Nullable Local local;
    private final long token;
    private final List<Lane> reserved = new ArrayList<>();
    private final List<Job> claimed = new ArrayList<>();

    /** Without a local dispatcher, nothing is claimed. */
    JobHandoff(JobQueue queue, JobQueue.@Nullable Local local) {
        this.queue = queue;
        this.local = local;
        this.token = local == null ? Lease.NO_TOKEN : local.lease().beginClaim();
    }

    /** What a job that is stored as claimed has in {@code lease_id}. */
    public long leaseId() {
        return local == null ? 0 : local.lease().id();
    }

    /** What it has in {@code finished_at}. */
    public long token() {
        return token;
    }

    /** The jobs to store with an event. */
    public List<NewJob> choose(String provider, @Nullable String tenant, String type, boolean ordered) {
        return queue.jobsFor(provider, tenant, type).stream()
                .map(job -> !ordered && job.state() == JobState.READY && reserve(job.lane())
                        ? new NewJob(job.listener(), job.lane(), JobState.CLAIMED)
                        : job)
                .toList();
    }

    private boolean reserve(Lane lane) {
        return local != null && token != Lease.NO_TOKEN && local.scheduler().reserve(lane) && reserved.add(lane);
    }

    /** The event was no duplicate, and is committed with its jobs. */
    public void stored(EventRef event, StoredEvent content, long dueAt, List<NewJob> jobs) {
        queue.arrived(event);
        for (NewJob job : jobs) {
            if (job.state() == JobState.READY) {
                queue.due(job.lane(), dueAt);
            } else if (job.state() == JobState.CLAIMED) {
                StoredEvent prefetched = event.size() <= EventRef.PREFETCH_SIZE ? content : null;
                claimed.add(new Job(
                        event, job.listener(), job.state(), job.lane(), dueAt, leaseId(), token, 0, 0, prefetched));
            }
        }
    }

    /** Something is paused that this instance has not heard of yet, so the jobs must be claimed in the usual way. */
    public void unclaim() {
        List<Job> jobs = List.copyOf(claimed);
        claimed.clear();
        if (local != null) {
            local.lease().release(jobs);
        }
    }

    /** Starts the claimed jobs. */
    @Override
    public void close() {
        if (local != null) {
            local.lease().endClaim(token, claimed);
            if (!reserved.isEmpty() && !local.scheduler().endReservations(reserved, List.copyOf(claimed))) {
                unclaim();
            }
        }
    }
}
