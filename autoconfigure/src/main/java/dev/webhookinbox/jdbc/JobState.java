package dev.webhookinbox.jdbc;

import dev.webhookinbox.WebhookStatus;
import java.util.Comparator;
import java.util.stream.Stream;

/** Where a job stands. The first three are all "pending" to a user. */
public enum JobState {
    /** Waiting in its lane for its due time. */
    READY,
    /** Held by an instance under a lease. */
    CLAIMED,
    /** Waiting for another job with the same ordering key. */
    PARKED,
    DEAD,
    IGNORED,
    DONE;

    public static final String PENDING = "('READY', 'CLAIMED', 'PARKED')";

    /** Always true. A statement that finds jobs by their state needs it to get PostgreSQL's queue index. */
    public static final String BY_QUEUE_INDEX = "lane <> ''";

    public WebhookStatus status() {
        return switch (this) {
            case READY, CLAIMED, PARKED -> WebhookStatus.PENDING;
            case DEAD -> WebhookStatus.DEAD;
            case IGNORED -> WebhookStatus.IGNORED;
            case DONE -> WebhookStatus.DONE;
        };
    }

    /** An event has the status of the job that comes first in this enum. */
    static WebhookStatus statusOf(Stream<JobState> jobs) {
        return jobs.min(Comparator.naturalOrder()).orElse(IGNORED).status();
    }
}
