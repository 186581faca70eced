package dev.webhookinbox.queue.store;

import dev.webhookinbox.jdbc.CompoundStatements;
import dev.webhookinbox.jdbc.Database;
import dev.webhookinbox.jdbc.Dialect;
import dev.webhookinbox.jdbc.Sql;
import dev.webhookinbox.jdbc.StoredEvent;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Claims rows of {@code webhook_job}, and gives them back. It never waits for a row that another transaction has locked. */
public final class ClaimRepository {

    private static final int RELEASED_AT_ONCE = 500;
    private static final Comparator<Job> OLDEST_FIRST =
            Comparator.comparingLong(Job::dueAt).thenComparingLong(Job::number);

    /** A larger event is read when it runs, to keep it off the heap. */
    private static final String COMES_WITH_CLAIM =
            "e.seq = j.event_seq and j.state = 'CLAIMED' and j.event_size <= " + EventRef.PREFETCH_SIZE;

    private static final String COLUMNS = Job.COLUMNS + ", " + StoredEvent.COLUMNS;

    private static final String READ =
            "select %s from webhook_job j left join webhook_event e on %s where ?".formatted(COLUMNS, COMES_WITH_CLAIM);

    private final Database database;
    private final Dialect dialect;
    private final @Nullable CompoundStatements compound;

    public ClaimRepository(Database database) {
        this.database = database;
        this.dialect = database.dialect();
        this.compound = dialect.compoundStatements();
    }

    /**
     * Changes the jobs that a condition selects, and returns them as they then are, by their due time.
     *
     * @param candidates the condition, with its order and limit if it has them
     */
    List<Job> claim(Sql candidates, Sql assignments) {
        List<Job> jobs = compound != null
                ? database.query(
                        compound.changeJobs(candidates, assignments, COLUMNS, COMES_WITH_CLAIM),
                        (row, index) -> withContent(row))
                : database.transaction(sql -> Job.byListener(lock(candidates)).stream()
                        .flatMap(group -> change(group, assignments).stream())
                        .toList());
        return jobs.stream().sorted(OLDEST_FIRST).toList();
    }

    /**
     * The same for exactly so many jobs, which several conditions select, each with its assignments. If some are missing or
     * locked, it changes none. Where it takes several statements anyway, it needs no rollback for that: one that meets a save
     * of an H2 file can overwrite another transaction's change to the row.
     */
    List<Job> claimAll(List<Change> changes, int count) {
        try {
            return database.transaction(sql -> {
                List<Job> claimed = new ArrayList<>();
                if (compound != null) {
                    changes.forEach(each -> claimed.addAll(claim(each.candidates(), each.assignments())));
                    if (claimed.size() < count) {
                        throw new ClaimLostException();
                    }
                } else if (changes.stream()
                                .mapToInt(each -> lock(each.candidates()).size())
                                .sum()
                        == count) {
                    changes.forEach(each -> claimed.addAll(change(each.jobs(), each.assignments())));
                }
                return claimed;
            });
        } catch (ClaimLostException anotherWasFirst) {
            return List.of();
        }
    }

    private List<Job> lock(Sql candidates) {
        return database.query(
                Sql.of("select " + Job.COLUMNS + " from webhook_job j where ? for update skip locked", candidates),
                (row, index) -> Job.read(row));
    }

    private List<Job> change(List<Job> ofListener, Sql assignments) {
        Sql rows = Job.rows(dialect, ofListener);
        database.update(Sql.of("update webhook_job set ? where ?", assignments, rows));
        return database.query(Sql.of(READ, rows), (row, index) -> withContent(row));
    }

    /** A row whose content cannot be read must not fail the claim of its neighbours. It fails alone when it runs. */
    private static Job withContent(ResultSet row) throws SQLException {
        StoredEvent content;
        try {
            content = row.getObject("received_at") == null ? null : StoredEvent.read(row);
        } catch (SQLException | RuntimeException e) {
            content = null;
        }
        return Job.read(row, content);
    }

    /** The claimed jobs of all instances that meet a condition. */
    public List<Job> claimed(Sql condition) {
        return database.query(
                Sql.of(
                        "select " + Job.COLUMNS + " from webhook_job j where " + JobState.BY_QUEUE_INDEX
                                + " and state = 'CLAIMED' and ?",
                        condition),
                (row, index) -> Job.read(row));
    }

    /** The jobs have one listener and one lease. */
    public boolean isAnyStillClaimed(List<Job> jobs) {
        return database.queryNumber(
                        Sql.of("select event_seq from webhook_job where ?", Job.stillClaimed(dialect, jobs)))
                .isPresent();
    }

    /** Makes claimed jobs ready again, and returns those that it has. */
    public List<Job> release(List<Job> jobs) {
        return release(jobs, "");
    }

    /** The same for jobs of an instance that has died or stalled. From its second crash on, a job is a suspect. */
    public List<Job> takeOver(List<Job> jobs) {
        return release(
                jobs,
                "lane = case when takeovers > 0 then '" + Lane.SUSPECT.name()
                        + "' else lane end, takeovers = takeovers + 1, ");
    }

    private List<Job> release(List<Job> jobs, String more) {
        Sql assignments = Sql.of(more + "state = 'READY', lease_id = null, held_key = null, finished_at = null");
        List<Job> released = new ArrayList<>();
        for (List<Job> group : jobs.stream()
                .collect(Collectors.groupingBy(job -> List.of(job.listener(), job.leaseId(), job.changedAt())))
                .values()) {
            for (int from = 0; from < group.size(); from += RELEASED_AT_ONCE) {
                List<Job> part = group.subList(from, Math.min(from + RELEASED_AT_ONCE, group.size()));
                // A claim that 0.1.0 has made has no token.
                Sql held = Sql.of(
                        "? and lease_id = ? and coalesce(finished_at, 0) = ?",
                        Job.rows(dialect, part),
                        part.get(0).leaseId(),
                        part.get(0).changedAt());
                released.addAll(claim(held, assignments));
            }
        }
        return released;
    }

    /** A change to jobs of one listener, if they still meet a condition. */
    record Change(List<Job> jobs, Sql candidates, Sql assignments) {}
}
