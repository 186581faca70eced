package dev.webhookinbox.queue.store;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.webhookinbox.jdbc.Sql;
import dev.webhookinbox.support.Sha256;
import java.nio.ByteBuffer;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * One of the queues in the table of jobs. Each pair of provider and listener has its own, so that none waits behind
 * another's backlog. Three shared lanes hold jobs of any listener, and have neither.
 *
 * <p>A tenant's new jobs wait in a lane of their own. The lanes of one pair's tenants form a family: their names begin alike,
 * so one walk along the queue index visits them in turn. The scheduler treats a family as one lane.
 *
 * @param name its name in the table
 * @param provider the provider of its events
 * @param listener the id of its listener
 */
public record Lane(
        String name, @Nullable String provider, @Nullable String listener) {

    /** The family's name is the start of its pair's and a dot, which no other name has. A tenant adds four letters or digits. */
    private static final int FAMILY_LENGTH = 7;

    private static final int RADIX = 36;
    private static final int TENANT_NAMES = RADIX * RADIX * RADIX * RADIX;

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

    /** The lane in which this one's new jobs wait if they are this tenant's. Fewer than one in a million other tenants shares it. */
    public Lane ofTenant(@Nullable String tenant) {
        if (tenant == null || isShared()) {
            return this;
        }
        int hash =
                Math.floorMod(ByteBuffer.wrap(Sha256.of(tenant.getBytes(UTF_8))).getInt(), TENANT_NAMES);
        // The addition keeps the leading zeros.
        String suffix = Integer.toString(TENANT_NAMES + hash, RADIX).substring(1);
        return new Lane(name.substring(0, FAMILY_LENGTH - 1) + "." + suffix, provider, listener);
    }

    /** The family of a tenant's lane. Any other lane stands for itself. */
    public Lane family() {
        return isOfTenants() ? new Lane(name.substring(0, FAMILY_LENGTH), provider, listener) : this;
    }

    /** Whether it is a tenant's lane, or a family of them. */
    public boolean isOfTenants() {
        return name.startsWith(".", FAMILY_LENGTH - 1);
    }

    /** No lane of its family has a name that sorts after this. */
    String lastName() {
        return isOfTenants() ? family().name + "zzzz" : name;
    }

    /** The condition that a job is in this lane's family. */
    Sql rows() {
        return isOfTenants() ? rowsAfter(family()) : Sql.of("lane = ?", name);
    }

    /** The condition that a job is in one of the family's lanes that come after another. */
    Sql rowsAfter(Lane other) {
        return Sql.of("lane > ? and lane <= ?", other.name, lastName());
    }
}
