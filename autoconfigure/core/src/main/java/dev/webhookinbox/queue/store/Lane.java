package dev.webhookinbox.queue.store;

import dev.webhookinbox.support.Sha256;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * One of the queues in the table of jobs. Each pair of provider and listener has its own, so that none waits behind
 * another's backlog. Three shared lanes hold jobs of any listener, and have neither.
 *
 * @param name its name in the table
 * @param provider the provider of its events
 * @param listener the id of its listener
 */
public record Lane(
        String name, @Nullable String provider, @Nullable String listener) {

    /** Jobs whose listeners have not been chosen yet. */
    public static final Lane ROUTE = new Lane("route", null, null);

    /** Bulk retries and replays. They run one at a time. */
    public static final Lane REPLAY = new Lane("replay", null, null);

    /** Jobs that were in more than one crash. They run one at a time, which shows the one that is to blame. */
    public static final Lane SUSPECT = new Lane("suspect", null, null);

    public static Lane of(String provider, String listener) {
        return listener.equals(Job.UNROUTED) ? ROUTE : new Lane(Sha256.key(8, provider, listener), provider, listener);
    }

    /** The lane of a row of {@code webhook_job}. */
    static Lane read(ResultSet row) throws SQLException {
        String name = row.getString("lane");
        for (Lane shared : List.of(ROUTE, REPLAY, SUSPECT)) {
            if (shared.name().equals(name)) {
                return shared;
            }
        }
        return new Lane(name, row.getString("provider"), row.getString("listener"));
    }

    public boolean isShared() {
        return listener == null;
    }
}
