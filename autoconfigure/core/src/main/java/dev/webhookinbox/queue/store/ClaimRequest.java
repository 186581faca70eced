package dev.webhookinbox.queue.store;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A request for due jobs of one lane.
 *
 * @param lane the lane
 * @param after in a family of tenants' lanes, the one that has had the last turn
 * @param from the earliest due time. It lets a busy lane step over the index entries of the jobs that it has finished. A family
 *     has no such place, and ignores it.
 * @param until the latest due time
 * @param limit how many jobs at most
 * @param timerExpired whether the lane's timer has gone off, so that the time for the next must be looked up
 * @param except in a shared lane, the listeners whose jobs are left waiting
 */
public record ClaimRequest(
        Lane lane, @Nullable Lane after, long from, long until, int limit, boolean timerExpired, List<String> except) {}
