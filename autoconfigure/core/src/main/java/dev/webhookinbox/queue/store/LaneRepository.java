package dev.webhookinbox.queue.store;

import static java.util.Objects.requireNonNullElse;

import dev.webhookinbox.jdbc.Database;
import dev.webhookinbox.jdbc.Sql;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** Reads and claims the jobs that wait in lanes. Each step is one walk along the queue index, however long the backlog is. */
public final class LaneRepository {

    private static final String READY = JobState.BY_QUEUE_INDEX + " and state = 'READY'";
    private static final String IN_ORDER = " order by state, lane, due_at, event_seq";
    private static final String FIRST =
            "select " + Job.COLUMNS + " from webhook_job j where " + READY + " and ?" + IN_ORDER + " limit 1";

    /** It parks the jobs for which {@link Job#isOrdered} holds, because those are claimed through their key. */
    static final String CLAIM_OR_PARK =
            """
            state = case when %1$s then 'PARKED' else 'CLAIMED' end,
            lease_id = case when %1$s then null else ? end,
            finished_at = ?""".formatted("ordering_key is not null and listener <> '' and lane <> '" + Lane.ROUTE.name() + "'");

    private final Database database;
    private final ClaimRepository claims;

    public LaneRepository(Database database) {
        this.database = database;
        this.claims = new ClaimRepository(database);
    }

    /** The first job of each lane, and of each family of lanes. */
    public List<Job> heads() {
        List<Job> heads = new ArrayList<>();
        Optional<Job> head = first(Sql.of("lane > ?", ""));
        while (head.isPresent()) {
            heads.add(head.get());
            head = first(Sql.of("lane > ?", head.get().lane().lastName()));
        }
        return heads;
    }

    public Optional<Job> firstAfter(Lane lane, long time) {
        return first(Sql.of("lane = ? and due_at > ?", lane.name(), time));
    }

    private Optional<Job> first(Sql condition) {
        return database.query(Sql.of(FIRST, condition), (row, index) -> Job.read(row)).stream()
                .findFirst();
    }

    /**
     * Returns the jobs that it has claimed, and those with an ordering key, which it has parked, lane by lane. The claim need
     * not be on disk: if the server crashes and forgets it, the job is ready again and the fence stops its completion.
     */
    public List<Job> claim(ClaimRequest request, long leaseId, long token) {
        Lane lane = request.lane();
        Sql due = lane.isOfTenants()
                ? Sql.of(
                        "? and due_at <= ?", lane.rowsAfter(requireNonNullElse(request.after(), lane)), request.until())
                : Sql.of("? and due_at between ? and ?", lane.rows(), request.from(), request.until());
        if (!request.except().isEmpty()) {
            due = Sql.of("? and not (?)", due, Sql.in("listener", request.except()));
        }
        List<Job> jobs = claims.claim(
                Sql.of(
                        READY + " and ? and " + PauseRepository.NOT_PAUSED
                                + database.dialect().withoutWaitingForDisk() + IN_ORDER + " limit ?",
                        due,
                        request.limit()),
                Sql.of(CLAIM_OR_PARK, leaseId, token));
        return jobs.stream()
                .sorted(Comparator.comparing(job -> job.lane().name()))
                .toList();
    }

    public boolean hasClaimedJobs(Lane lane) {
        return !claims.claimed(Sql.of("? limit 1", lane.rows())).isEmpty();
    }

    /** Moves some of a lane's due and parked jobs to where their listeners are chosen anew, and returns how many. */
    public int reroute(Lane lane, int limit) {
        Sql assignments = Sql.of("state = 'READY', lane = ?", Lane.ROUTE.name());
        return Stream.of(JobState.PARKED, JobState.READY)
                .mapToInt(state -> claims.claim(
                                Sql.of(
                                        JobState.BY_QUEUE_INDEX + " and state = '" + state + "' and ? and due_at <= ?"
                                                + IN_ORDER + " limit ?",
                                        lane.rows(),
                                        database.clock().now(),
                                        limit),
                                assignments)
                        .size())
                .sum();
    }
}
