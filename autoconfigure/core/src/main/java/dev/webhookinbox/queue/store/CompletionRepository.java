package dev.webhookinbox.queue.store;

import dev.webhookinbox.jdbc.CompoundStatements;
import dev.webhookinbox.jdbc.Database;
import dev.webhookinbox.jdbc.Dialect;
import dev.webhookinbox.jdbc.Sql;
import java.sql.PreparedStatement;
import java.sql.SQLException;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.springframework.jdbc.core.ArgumentPreparedStatementSetter;

/** Marks jobs of one listener as done. If one of them is no longer this instance's, it throws and none is. */
public final class CompletionRepository {

    private static final String COMPLETE = """
            update webhook_job
            set state = 'DONE', lease_id = null, held_key = null, attempts = attempts + 1, finished_at = ?
            where ?""";

    private final Database database;
    private final @Nullable CompoundStatements compound;
    private final ListenerConnection listeners;

    /** The statement for a single job, which runs for nearly every event and so is put together only once. */
    private final String one;

    private final String oneWithCommit;

    public CompletionRepository(Database database) {
        this.database = database;
        this.compound = database.dialect().compoundStatements();
        this.listeners = new ListenerConnection(database);
        Sql update = Sql.of(COMPLETE, 0, Sql.of(Job.ONE_STILL_CLAIMED));
        this.one = fenced(update, 1, false).text();
        this.oneWithCommit = fenced(update, 1, true).text();
    }

    /**
     * In the application's current transaction. Sending the commit along saves a round trip, and leaves no moment at which a
     * stalled instance locks the job's row.
     *
     * @return false if that transaction is on another database, where nothing can be completed
     */
    public boolean completeInTransaction(List<Job> jobs, boolean mayCommit) {
        return listeners.ifOnTheInbox(jobs.get(0), plain -> {
            Sql statement = jobs.size() == 1
                    ? new Sql(mayCommit && plain ? oneWithCommit : one, valuesFor(jobs.get(0)))
                    : fenced(update(jobs), jobs.size(), mayCommit && plain);
            listeners.template().execute(statement.text(), (PreparedStatement call) -> {
                new ArgumentPreparedStatementSetter(statement.values().toArray()).setValues(call);
                execute(call, jobs);
                return true;
            });
        });
    }

    private List<Object> valuesFor(Job job) {
        return List.of(database.clock().now(), job.number(), job.listener(), job.leaseId(), job.changedAt());
    }

    private Sql fenced(Sql update, int rows, boolean commit) {
        Sql fenced = compound == null ? update : compound.updateExactly(update, rows, commit);
        return new Sql(database.tables().qualify(fenced.text()), fenced.values());
    }

    private void execute(PreparedStatement statement, List<Job> jobs) throws SQLException {
        if (compound == null) {
            requireAll(statement.executeUpdate(), jobs);
            return;
        }
        try {
            statement.execute();
        } catch (SQLException e) {
            if (compound.isMiscount(e)) {
                throw new ClaimLostException();
            }
            throw e;
        }
    }

    /** See {@link Dialect#markTransaction}. It is the application's current transaction. */
    public @Nullable Runnable markTransaction() {
        return database.dialect().markTransaction(listeners.sql());
    }

    /** For effects that cannot be rolled back, so those jobs that are still this instance's are done. */
    public void completeAlone(List<Job> jobs) {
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
