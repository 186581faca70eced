package dev.webhookinbox.queue.store;

import dev.webhookinbox.jdbc.CompoundStatements;
import dev.webhookinbox.jdbc.Database;
import dev.webhookinbox.jdbc.Dialect;
import dev.webhookinbox.jdbc.Sql;
import java.sql.PreparedStatement;
import java.sql.SQLException;
import java.util.List;
import java.util.function.Predicate;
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

    public CompletionRepository(Database database) {
        this.database = database;
        this.compound = database.dialect().compoundStatements();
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
            if (compound != null) {
                execute(compound.updateExactly(update(jobs), jobs.size(), mayCommit && plain), compound::isMiscount);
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

    private void execute(Sql statement, Predicate<SQLException> isClaimLost) {
        listeners.template().execute(database.tables().qualify(statement.text()), (PreparedStatement call) -> {
            new ArgumentPreparedStatementSetter(statement.values().toArray()).setValues(call);
            try {
                return call.execute();
            } catch (SQLException e) {
                if (isClaimLost.test(e)) {
                    throw new ClaimLostException();
                }
                throw e;
            }
        });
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
