package dev.webhookinbox.jdbc;

import dev.webhookinbox.support.Text;
import java.sql.PreparedStatement;
import java.sql.SQLException;
import java.util.Collections;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.jdbc.core.ArgumentPreparedStatementSetter;
import org.springframework.jdbc.core.simple.JdbcClient;

/** Records how jobs end. Nothing is recorded for a job that another instance has taken over. */
public final class JobResults {

    private static final String COMPLETE = """
            update webhook_job
            set state = 'DONE', lease_id = null, held_key = null, attempts = attempts + 1, finished_at = ?
            where\s""";

    private static final String FAIL = """
            update webhook_job
            set state = ?, lane = ?, due_at = ?, lease_id = null, held_key = null, attempts = attempts + 1, takeovers = 0
            where\s""" + Job.HELD;

    private static final String RECORD =
            "insert into webhook_attempt (event_seq, listener, attempt, finished_at, error) values (?, ?, ?, ?, ?)";

    /** What the statement that also commits fails with when it has changed no row. */
    private static final String DIVISION_BY_ZERO = "22012";

    private final Database database;
    private final ListenerConnection listeners;
    private final @Nullable String completeAndCommit;

    public JobResults(Database database) {
        this.database = database;
        this.listeners = new ListenerConnection(database);
        this.completeAndCommit =
                database.dialect().updateAndCommit(database.tables().qualify(COMPLETE + Job.HELD));
    }

    /**
     * Completes jobs of one listener in the application's current transaction. If one of them is no longer ours, this
     * throws, and the transaction rolls back.
     *
     * @return false if that transaction is on another database, where nothing can be completed
     */
    public boolean completeInTransaction(List<Job> jobs, boolean mayCommit) {
        return listeners.ifOnTheInbox(jobs.get(0), plain -> {
            if (mayCommit && plain && completeAndCommit != null && jobs.size() == 1) {
                completeWithTheCommit(completeAndCommit, jobs.get(0));
            } else {
                requireAll(markDone(listeners.sql(), jobs), jobs);
            }
        });
    }

    /** Saves a round trip for each event, and leaves no moment at which a stalled instance locks the job's row. */
    private void completeWithTheCommit(String statement, Job job) {
        Object[] values = Stream.concat(Stream.of(database.clock().now()), job.held().stream())
                .toArray();
        listeners.template().execute(statement, (PreparedStatement prepared) -> {
            new ArgumentPreparedStatementSetter(values).setValues(prepared);
            try {
                return prepared.execute();
            } catch (SQLException e) {
                if (DIVISION_BY_ZERO.equals(e.getSQLState())) {
                    throw new ClaimLostException();
                }
                throw e;
            }
        });
    }

    /** Completes jobs of one listener whose effects cannot be rolled back. */
    public void completeAlone(List<Job> jobs) {
        requireAll(database.transaction(sql -> markDone(sql, jobs)), jobs);
    }

    private static void requireAll(int completed, List<Job> jobs) {
        if (completed != jobs.size()) {
            throw new ClaimLostException();
        }
    }

    private int markDone(JdbcClient sql, List<Job> jobs) {
        long now = database.clock().now();
        if (jobs.size() == 1) {
            return sql.sql(COMPLETE + Job.HELD)
                    .param(now)
                    .params(jobs.get(0).held())
                    .update();
        }
        int completed = 0;
        for (List<Job> ofLease :
                jobs.stream().collect(Collectors.groupingBy(Job::leaseId)).values()) {
            String places = String.join(", ", Collections.nCopies(ofLease.size(), "?"));
            completed += sql.sql(COMPLETE + "listener = ? and lease_id = ? and event_seq in (" + places + ")")
                    .params(now, ofLease.get(0).listener(), ofLease.get(0).leaseId())
                    .params(ofLease.stream().map(job -> job.event().number()).toList())
                    .update();
        }
        return completed;
    }

    /** Records a failed attempt, after which the job is ready at a time, or dead. Returns whether it was still ours. */
    public boolean fail(Job job, String error, JobState state, long dueAt) {
        return database.transaction(sql -> {
            boolean ours = sql.sql(FAIL)
                            .params(state.name(), job.homeLane(), dueAt)
                            .params(job.held())
                            .update()
                    == 1;
            if (ours) {
                sql.sql(RECORD)
                        .params(
                                job.event().number(),
                                job.listener(),
                                job.attempts() + 1,
                                database.clock().now(),
                                Text.storable(error))
                        .update();
            }
            return ours;
        });
    }

    /** Another instance has taken the job over, or the event has been discarded. */
    public static final class ClaimLostException extends RuntimeException {

        private static final long serialVersionUID = 1L;

        ClaimLostException() {
            super("The job is no longer held by this instance");
        }
    }
}
