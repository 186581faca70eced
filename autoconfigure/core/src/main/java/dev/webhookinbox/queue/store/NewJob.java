package dev.webhookinbox.queue.store;

import java.util.Arrays;
import java.util.List;

/**
 * A job that is stored with a new event.
 *
 * @param listener the listener's id, or {@link Job#UNROUTED}
 * @param lane where it waits
 * @param state ready or claimed; or ignored, for an event that has no listener
 */
public record NewJob(String listener, Lane lane, JobState state) {

    public static final NewJob IGNORED = new NewJob(Job.UNROUTED, Lane.ROUTE, JobState.IGNORED);

    public static NewJob unrouted(Lane lane) {
        return new NewJob(Job.UNROUTED, lane, JobState.READY);
    }

    public static final String INSERT =
            "insert into webhook_job (event_seq, provider, event_size, event_time, ordering_key, listener, state, lane, due_at)";

    /** The values for {@link #INSERT}. */
    public List<?> values(EventRef event, long dueAt) {
        return Arrays.asList(
                event.number(),
                event.provider(),
                event.size(),
                event.time(),
                event.orderingKey(),
                listener,
                state.name(),
                lane.name(),
                dueAt);
    }
}
