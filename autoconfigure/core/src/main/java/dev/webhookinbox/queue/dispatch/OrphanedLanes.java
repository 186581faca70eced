package dev.webhookinbox.queue.dispatch;

import dev.webhookinbox.jdbc.Database;
import dev.webhookinbox.jdbc.Micros;
import dev.webhookinbox.queue.schedule.Scheduler;
import dev.webhookinbox.queue.store.Job;
import dev.webhookinbox.queue.store.LaneRepository;
import dev.webhookinbox.queue.store.RunRepository;
import java.time.Duration;
import java.util.Set;
import java.util.stream.Collectors;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Finds the lanes of listeners that no instance has any more, and has their jobs routed to the listeners that match now. */
final class OrphanedLanes {

    private static final Logger log = LoggerFactory.getLogger(OrphanedLanes.class);

    private static final int MOVED_AT_ONCE = 1000;

    private final Database database;
    private final LaneRepository lanes;
    private final Scheduler scheduler;
    private final Duration lease;
    private Set<Job> seenBefore = Set.of();

    OrphanedLanes(Database database, Scheduler scheduler, Duration lease) {
        this.database = database;
        this.lanes = new LaneRepository(database);
        this.scheduler = scheduler;
        this.lease = lease;
    }

    /**
     * During a rolling deployment another instance has the listener, and takes its jobs well within two leases. A job that has
     * only just been woken is overdue as well, so the same one must be found twice.
     */
    void reroute() {
        long overdue = database.clock().now() - 2 * Micros.of(lease);
        Set<Job> heads = lanes.heads().stream()
                .filter(head ->
                        !scheduler.serves(head.lane()) && head.dueAt() < overdue && !scheduler.mayBePaused(head))
                .filter(head -> !lanes.hasClaimedJobs(head.lane()))
                // An instance that has the listener may be holding its jobs back.
                .filter(head -> !new RunRepository(database).openBreakers().containsKey(head.listener()))
                .collect(Collectors.toSet());
        heads.stream().filter(seenBefore::contains).forEach(this::moveLaneOf);
        seenBefore = heads;
    }

    private void moveLaneOf(Job head) {
        log.warn(
                "No instance runs the listener '{}'. Its events go to the listeners that match them now.",
                head.listener());
        while (scheduler.isOpen() && lanes.reroute(head.lane(), MOVED_AT_ONCE) > 0) {
            scheduler.pollNow();
        }
    }
}
