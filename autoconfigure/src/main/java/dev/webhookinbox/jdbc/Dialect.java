package dev.webhookinbox.jdbc;

import dev.webhookinbox.support.Failures;
import dev.webhookinbox.support.SetupException;
import java.sql.DatabaseMetaData;
import java.sql.SQLException;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.springframework.jdbc.core.RowMapper;
import org.springframework.jdbc.core.simple.JdbcClient;

/** What differs between databases. A new database is one of these and a schema file. */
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

    /** A query for the time in microseconds since 1970. */
    String nowQuery();

    /** A query for the schema that has the inbox's tables, or in which they would be created. */
    String schemaQuery();

    /** Whether a statement failed for want of a privilege. */
    boolean isDenied(SQLException failure);

    default boolean isDenied(RuntimeException failure) {
        SQLException cause = Failures.find(failure, SQLException.class);
        return cause != null && isDenied(cause);
    }

    /** Runs the work, inside a transaction, while no other instance does. */
    void exclusively(JdbcClient sql, Runnable work);

    /** Makes committed work durable, where a commit alone does not. */
    default void flush(JdbcClient sql) {}

    /** Runs a query whose first rows must come from walking an index, however many more there are. */
    default <T> List<T> inIndexOrder(Database database, String query, List<Object> values, RowMapper<T> rows) {
        return database.sql().sql(query).params(values).query(rows).list();
    }

    /** One round trip that runs an update and commits, or fails if it changes no row. Null if there is none. */
    default @Nullable String updateAndCommit(String update) {
        return null;
    }

    /** Inserts, atomically, the events that are not there yet, and returns their numbers by key. */
    default Map<String, Long> insert(Database database, List<EventRow> rows) {
        return database.transaction(sql -> PortableStatements.insert(database, rows));
    }

    default List<Job> claim(Database database, Claim claim, long leaseId) {
        return database.transaction(sql -> PortableStatements.claim(database, claim, leaseId));
    }
}
