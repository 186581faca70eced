package dev.webhookinbox.jdbc;

import org.jspecify.annotations.Nullable;

/** How a new event's job is to start: ready, ignored, or already claimed under a lease. */
public record Placement(
        String listener,
        String lane,
        JobState state,
        @Nullable Long leaseId) {

    public static final Placement UNROUTED = new Placement(Job.UNROUTED, Lanes.ROUTE, JobState.READY, null);
    public static final Placement IGNORED = new Placement(Job.UNROUTED, Lanes.ROUTE, JobState.IGNORED, null);
}
