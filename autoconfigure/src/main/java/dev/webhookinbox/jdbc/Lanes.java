package dev.webhookinbox.jdbc;

import dev.webhookinbox.support.Sha256;

/**
 * Names the queues. Each pair of provider and listener has its own, so that none waits behind another's backlog. The
 * three shared lanes hold jobs of any listener.
 */
public final class Lanes {

    /** Events whose listeners have not been chosen yet. */
    public static final String ROUTE = "route";

    /** Bulk retries and replays. They run one at a time. */
    public static final String REPLAY = "replay";

    /** Jobs that were in more than one crash. They run one at a time, which shows the one that is to blame. */
    public static final String SUSPECT = "suspect";

    private Lanes() {}

    public static String of(String provider, String listener) {
        return listener.equals(Job.UNROUTED) ? ROUTE : Sha256.key(8, provider, listener);
    }

    public static boolean isShared(String lane) {
        return lane.equals(ROUTE) || lane.equals(REPLAY) || lane.equals(SUSPECT);
    }
}
