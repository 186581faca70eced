package dev.webhookinbox.jdbc;

import java.sql.SQLException;
import java.util.List;

/** What some databases do in one statement, and the others in a transaction of several. */
public interface CompoundStatements {

    /**
     * Changes the jobs that a condition selects, except those that are locked, and selects from them as they then are.
     *
     * @param candidates the condition, with its order and limit if it has them
     * @param columns of the job {@code j} and its event {@code e}
     * @param join which events are read. The columns of the others are null.
     */
    Sql changeJobs(Sql candidates, Sql assignments, String columns, String join);

    /**
     * An update that fails with {@link #isMiscount} unless it changes exactly so many rows. It leaves nothing behind in the
     * session, so it can run in the application's transaction. For one row, its values are just the update's.
     *
     * @param commit whether to commit that transaction in the same round trip
     */
    Sql updateExactly(Sql update, int rows, boolean commit);

    boolean isMiscount(SQLException failure);

    /**
     * Inserts the events whose keys are free, each with its jobs. It selects the key and the number of each, and whether
     * anything is paused.
     *
     * @param events the values of {@link StoredEvent#INSERT}
     * @param jobs for each, its event's key, and its listener, state, lane, due time, size, time and ordering key
     * @param leaseId what a job that is stored as claimed gets, with the token
     */
    Sql insertEvents(List<List<?>> events, List<List<?>> jobs, long leaseId, long token);
}
