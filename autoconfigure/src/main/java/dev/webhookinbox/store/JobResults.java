package dev.webhookinbox.store;

import dev.webhookinbox.support.Text;
import java.sql.PreparedStatement;
import java.util.Collections;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.jdbc.core.ArgumentPreparedStatementSetter;
import org.springframework.jdbc.core.JdbcTemplate;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.jdbc.datasource.DataSourceTransactionManager;
import org.springframework.transaction.PlatformTransactionManager;
import org.springframework.transaction.support.TransactionSynchronization;
import org.springframework.transaction.support.TransactionSynchronizationManager;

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

    private final Database database;
    private final JdbcTemplate application;
    private final @Nullable String completeAndCommit;

    /** Only a plain JDBC transaction manager has nothing left to write when it commits. JPA's still flushes. */
    public JobResults(Database database, PlatformTransactionManager listenerTransactions) {
        this.database = database;
        this.application = new JdbcTemplate(database.dataSource());
        this.completeAndCommit = listenerTransactions instanceof DataSourceTransactionManager
                ? database.dialect().updateAndCommit(COMPLETE + Job.HELD)
                : null;
    }

    /**
     * Completes jobs of one listener in the application's current transaction. If one of them is no longer ours, this
     * or the commit throws, and the transaction rolls back.
     */
    public void completeInTransaction(List<Job> jobs) {
        if (completeAndCommit != null
                && jobs.size() == 1
                && TransactionSynchronizationManager.isSynchronizationActive()) {
            completeWithTheCommit(completeAndCommit, jobs.get(0));
        } else {
            requireAll(markDone(JdbcClient.create(application), jobs), jobs);
        }
    }

    /**
     * Saves a round trip for each event, and leaves no moment at which a stalled instance locks the job's row. This
     * synchronization is registered last, so it follows the listener's own; the manager then finds nothing to commit.
     */
    private void completeWithTheCommit(String statement, Job job) {
        TransactionSynchronizationManager.registerSynchronization(new TransactionSynchronization() {
            @Override
            public void beforeCommit(boolean readOnly) {
                Object[] values = Stream.concat(Stream.of(database.clock().now()), job.held().stream())
                        .toArray();
                application.execute(statement, (PreparedStatement prepared) -> {
                    new ArgumentPreparedStatementSetter(values).setValues(prepared);
                    return prepared.execute();
                });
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
