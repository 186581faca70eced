package dev.webhookinbox.jdbc;

import java.util.List;

/** A request for up to {@code limit} jobs of a lane that fell due between {@code from} and {@code until}. */
public record Claim(String lane, long from, long until, int limit) {

    /** The lower bound lets a busy lane step over the index entries of the jobs that it has already finished. */
    static final String CANDIDATES = """
            from webhook_job
            where %s and state = 'READY' and lane = ? and due_at between ? and ?
            order by state, lane, due_at, event_seq
            limit ? for update skip locked""".formatted(JobState.BY_QUEUE_INDEX);

    List<Object> values() {
        return List.of(lane, from, until, limit);
    }
}
