package dev.webhookinbox.queue.store;

import dev.webhookinbox.jdbc.Database;
import dev.webhookinbox.jdbc.Sql;
import java.sql.PreparedStatement;
import java.sql.SQLException;
import java.util.List;
import org.springframework.jdbc.core.ArgumentPreparedStatementSetter;

/** Marks jobs of one listener as done. If one of them is no longer this instance's, it throws and none is. */
public final class CompletionRepository {

    private static final String COMPLETE = """
            update webhook_job
            set state = 'DONE', lease_id = null, held_key = null, attempts = attempts + 1, finished_at = ?
            where ?""";

    private static final String NO_LONGER_CLAIMED = "The webhook job is no longer claimed by this instance";

    /**
     * The same on PostgreSQL, where a plan that was made while the table was tiny would go on scanning it. The planner's
     * settings are undone at once, so that they reach nothing of the listener's. The cast fails unless all jobs were still
     * claimed, which stops a commit that was sent along.
     */
    private static final String FENCED = """
            select set_config('enable_seqscan', 'off', true), set_config('plan_cache_mode', 'force_generic_plan', true);
            with done as (? returning 1)
            select cast(case when count(*) = ? then '0' else '%s' end as integer),
                set_config('enable_seqscan', null, true), set_config('plan_cache_mode', null, true)
            from done""".formatted(NO_LONGER_CLAIMED);

    private final Database database;
    private final ListenerConnection listeners;

    public CompletionRepository(Database database) {
        this.database = database;
        this.listeners = new ListenerConnection(database);
    }

    /**
     * In the application's current transaction. Sending the commit along saves a round trip, and leaves no moment at which a
     * stalled instance locks the job's row.
     *
     * @return false if that transaction is on another database, where nothing can be completed
     */
    public boolean completeInTransaction(List<Job> jobs, boolean mayCommit) {
        return listeners.ifOnTheInbox(jobs.get(0), plain -> {
            if (database.isPostgres()) {
                execute(Sql.of(mayCommit && plain ? FENCED + "; commit" : FENCED, update(jobs), jobs.size()));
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

    private void execute(Sql statement) {
        listeners.template().execute(database.tables().qualify(statement.text()), (PreparedStatement call) -> {
            new ArgumentPreparedStatementSetter(statement.values().toArray()).setValues(call);
            try {
                return call.execute();
            } catch (SQLException e) {
                if (String.valueOf(e.getMessage()).contains(NO_LONGER_CLAIMED) && "22P02".equals(e.getSQLState())) {
                    throw new ClaimLostException();
                }
                throw e;
            }
        });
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
