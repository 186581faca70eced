package dev.webhookinbox.queue.store;

/**
 * A request for due jobs of one lane.
 *
 * @param lane the lane
 * @param from the earliest due time. It lets a busy lane step over the index entries of the jobs that it has finished.
 * @param until the latest due time
 * @param limit how many jobs at most
 * @param timerExpired whether the lane's timer has gone off, so that the time for the next must be looked up
 */
public record ClaimRequest(Lane lane, long from, long until, int limit, boolean timerExpired) {}
