package dev.webhookinbox.jdbc;

import dev.webhookinbox.support.Failures;
import dev.webhookinbox.support.SetupException;
import java.sql.Connection;
import java.sql.DatabaseMetaData;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.Collection;
import org.jspecify.annotations.Nullable;
import org.springframework.jdbc.core.simple.JdbcClient;

/** What differs between databases. A new database is one of these and its schema files. */
public interface Dialect {

    static Dialect of(DatabaseMetaData database) throws SQLException {
        String product = database.getDatabaseProductName();
        return switch (product) {
            case "PostgreSQL" -> new PostgresDialect();
            case "MySQL", "MariaDB" -> MySqlDialect.of(database.getDatabaseProductVersion());
            case "H2" -> new H2Dialect(database.getURL());
            default ->
                throw new SetupException(
                        "The webhook inbox does not support the database " + product + ".",
                        "Use PostgreSQL, MySQL, MariaDB or H2, or name another DataSource bean in webhooks.store.data-source.");
        };
    }

    /** The folder of its schema files. */
    String name();

    /** Refuses a connection on which the inbox would give wrong results. */
    default void check(JdbcClient sql) {}

    /** An expression for the time in microseconds since 1970. */
    String now();

    /** A query for the schema in which the connection finds this table, or else would create it. */
    String schemaQuery(String table);

    /** The answer to {@link #schemaQuery}, or null if the connection has no schema that its user may use. */
    default @Nullable String schemaOf(Connection connection, String tablePrefix) throws SQLException {
        try (Statement statement = connection.createStatement();
                ResultSet row = statement.executeQuery(schemaQuery(tablePrefix + Table.SCHEMA.suffix()))) {
            return row.next() ? row.getString(1) : null;
        }
    }

    /** Whether a statement failed for want of a privilege. */
    boolean isDenied(SQLException failure);

    default boolean isDenied(RuntimeException failure) {
        SQLException cause = Failures.find(failure, SQLException.class);
        return cause != null && isDenied(cause);
    }

    /** Whether a transaction failed only because it met another, so that it can run again at once. */
    default boolean isConflict(SQLException failure) {
        return "40001".equals(failure.getSQLState());
    }

    /**
     * Some databases roll a whole transaction back for a deadlock, and then go on in a new one. Code that catches the error
     * does not notice. This marks the current transaction, and returns a check that throws if it has ended since.
     *
     * @return null if there is no need, or nothing to lose yet
     */
    default @Nullable Runnable markTransaction(JdbcClient sql) {
        return null;
    }

    /** Whether a write was refused as it is by a server that has stopped being the writer. */
    default boolean isReadOnly(SQLException failure) {
        return false;
    }

    /** Runs the work, inside a transaction, while no other instance does. */
    void exclusively(JdbcClient sql, Runnable work);

    /** The name of the lock that {@link #exclusively} takes, if the failure says that this server refuses such locks. */
    default @Nullable String refusedLockIn(RuntimeException failure) {
        return null;
    }

    /** Makes committed work durable, where a commit alone does not. */
    default void flush(JdbcClient sql) {}

    /** Whether a thread that is interrupted while it uses the database leaves the database unharmed. */
    default boolean survivesInterrupts() {
        return true;
    }

    /** Whether a single query at this isolation level sees what it would see at READ COMMITTED, and locks no more. */
    default boolean queriesSeeCommitted(int isolation) {
        return isolation == Connection.TRANSACTION_READ_COMMITTED;
    }

    /** A statement that keeps the planner to the indexes until the transaction ends, where it needs to be told. */
    default @Nullable String indexSettings() {
        return null;
    }

    /** Whether {@link #indexSettings} reach a statement that is sent along with them on this connection. */
    default boolean settingsTravelAlong(Connection connection) throws SQLException {
        return true;
    }

    /** {@link Sql#in} for numbers, in the form that suits the database. */
    default Sql among(String column, Collection<Long> values) {
        return Sql.in(column, values);
    }

    /** The same for texts. */
    default Sql amongTexts(String column, Collection<String> values) {
        return Sql.in(column, values);
    }

    /** The condition that two columns sort at or after two values, in a form that lets an index start there. */
    default Sql atOrAfter(String first, String second, long firstValue, long secondValue) {
        return Sql.of(
                "%1$s >= ? and (%1$s > ? or (%1$s = ? and %2$s >= ?))".formatted(first, second),
                firstValue,
                firstValue,
                firstValue,
                secondValue);
    }

    /** An addition to a statement's condition that is always true, and lets its transaction commit before it is on disk. */
    default String withoutWaitingForDisk() {
        return "";
    }

    /** Null if the database has none. */
    default @Nullable CompoundStatements compoundStatements() {
        return null;
    }

    /** Whether the data is gone when the last connection closes. */
    default boolean isInMemory() {
        return false;
    }

    /** Whether pools know from the driver's errors that a connection has closed. */
    default boolean reportsClosedConnections() {
        return true;
    }

    /** Null for a database inside this process. */
    default @Nullable SessionQueries sessions() {
        return null;
    }
}
