package dev.webhookinbox.queue;

import dev.webhookinbox.jdbc.Database;
import dev.webhookinbox.jdbc.Sql;
import java.sql.PreparedStatement;
import java.sql.SQLException;
import java.util.List;

/** Marks jobs of one listener as done. If one of them is no longer this instance's, it throws and none is. */
final class CompletionRepository {

    private static final String COMPLETE = """
            update webhook_job
            set state = 'DONE', lease_id = null, held_key = null, attempts = attempts + 1, finished_at = ?
            where ?""";

    /** The same as a function. PostgreSQL's schema file says why. */
    private static final String CALL = "select webhook_complete(?, ?, ?, ?, ?)";

    private static final String NO_LONGER_CLAIMED = "WH001";

    private final Database database;
    private final ListenerConnection listeners;

    CompletionRepository(Database database) {
        this.database = database;
        this.listeners = new ListenerConnection(database);
    }

    /**
     * In the application's current transaction. Sending the commit along saves a round trip, and leaves no moment at which a
     * stalled instance locks the job's row.
     *
     * @return false if that transaction is on another database, where nothing can be completed
     */
    boolean completeInTransaction(List<Job> jobs, boolean mayCommit) {
        return listeners.ifOnTheInbox(jobs.get(0), plain -> {
            if (database.isPostgres()) {
                call(jobs, mayCommit && plain ? CALL + "; commit" : CALL);
            } else {
                Sql update = update(jobs);
                requireAll(
                        listeners
                                .sql()
                                .sql(update.text())
                                .params(update.values())
                                .update(),
                        jobs);
            }
        });
    }

    private void call(List<Job> jobs, String statement) {
        listeners.template().execute(database.tables().qualify(statement), (PreparedStatement call) -> {
            call.setLong(1, database.clock().now());
            call.setString(2, jobs.get(0).listener());
            call.setLong(3, jobs.get(0).leaseId());
            call.setObject(4, jobs.stream().mapToLong(Job::number).toArray());
            call.setObject(5, jobs.stream().mapToLong(Job::changedAt).toArray());
            try {
                return call.execute();
            } catch (SQLException e) {
                if (NO_LONGER_CLAIMED.equals(e.getSQLState())) {
                    throw new ClaimLostException();
                }
                throw e;
            }
        });
    }

    /** For effects that cannot be rolled back, so those jobs that are still this instance's are done. */
    void completeAlone(List<Job> jobs) {
        requireAll(database.update(update(jobs)), jobs);
    }

    private Sql update(List<Job> jobs) {
        return Sql.of(COMPLETE, database.clock().now(), Job.stillClaimed(database.dialect(), jobs));
    }

    private static void requireAll(int completed, List<Job> jobs) {
        if (completed != jobs.size()) {
            throw new ClaimLostException();
        }
    }
}
