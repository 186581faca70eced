package dev.webhookinbox.queue.store;

import dev.webhookinbox.WebhookStatus;

/** Where a job stands. An event has the status of its job that comes first here. */
public enum JobState {

    /** Waiting in its lane for its due time. */
    READY,

    /** Held by an instance under its lease. */
    CLAIMED,

    /** Out of its lane, and waiting for its turn among the jobs of its ordering key. */
    PARKED,

    /** A state that this release does not know. The job is left alone, and so counts as pending. */
    UNKNOWN,
    DEAD,
    IGNORED,
    DONE;

    /** The states of a job that is still to run, as a list in SQL. */
    public static final String PENDING = "('READY', 'CLAIMED', 'PARKED')";

    /** Always true. A statement that finds jobs by their state needs it to get PostgreSQL's queue index. */
    public static final String BY_QUEUE_INDEX = "lane <> ''";

    public static JobState of(String stored) {
        for (JobState state : values()) {
            if (state.name().equals(stored)) {
                return state;
            }
        }
        return UNKNOWN;
    }

    public WebhookStatus status() {
        return switch (this) {
            case READY, CLAIMED, PARKED, UNKNOWN -> WebhookStatus.PENDING;
            case DEAD -> WebhookStatus.DEAD;
            case IGNORED -> WebhookStatus.IGNORED;
            case DONE -> WebhookStatus.DONE;
        };
    }
}
