package dev.webhookinbox.jdbc;

import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.Collection;
import org.springframework.jdbc.core.simple.JdbcClient;

/** PostgreSQL. */
final class PostgresDialect implements Dialect {

    private static final long SCHEMA_LOCK = 0x7765_6268_6f6f_6b73L; // "webhooks"
    private static final String PROBE = "inbox probe";

    @Override
    public String name() {
        return "postgresql";
    }

    @Override
    public String now() {
        return "(extract(epoch from clock_timestamp()) * 1000000)::int8";
    }

    @Override
    public String schemaQuery(String table) {
        return """
                select coalesce(
                    (select nspname from pg_class join pg_namespace n on n.oid = relnamespace
                     where pg_class.oid = to_regclass('%s')),
                    current_schema())""".formatted(table);
    }

    @Override
    public boolean isDenied(SQLException failure) {
        return "42501".equals(failure.getSQLState());
    }

    /** A serialization failure, or a deadlock. */
    @Override
    public boolean isConflict(SQLException failure) {
        return Dialect.super.isConflict(failure) || "40P01".equals(failure.getSQLState());
    }

    @Override
    public boolean isReadOnly(SQLException failure) {
        return "25006".equals(failure.getSQLState());
    }

    @Override
    public void exclusively(JdbcClient sql, Runnable work) {
        sql.sql("select pg_advisory_xact_lock(?)").param(SCHEMA_LOCK).query().listOfRows();
        work.run();
    }

    /**
     * Statistics say that a queue is empty until well after a burst has filled it, and the planner would then scan or sort
     * the whole backlog for each statement. A step that is turned off and still needed looks so costly that it would be compiled.
     */
    @Override
    public String indexSettings() {
        return """
                select set_config('enable_sort', 'off', true), set_config('enable_seqscan', 'off', true),
                    set_config('enable_bitmapscan', 'off', true), set_config('jit', 'off', true),
                    set_config('plan_cache_mode', 'force_generic_plan', true)""";
    }

    /** With {@code preferQueryMode=simple}, the driver sends each statement by itself. */
    @Override
    public boolean settingsTravelAlong(Connection connection) throws SQLException {
        try (PreparedStatement probe = connection.prepareStatement(
                "select set_config('application_name', ?, true);\nselect current_setting('application_name')")) {
            probe.setString(1, PROBE);
            probe.execute();
            probe.getMoreResults();
            try (ResultSet row = probe.getResultSet()) {
                return row.next() && PROBE.equals(row.getString(1));
            }
        }
    }

    /** An array keeps it one statement, with one plan, for any number of values. */
    @Override
    public Sql among(String column, Collection<Long> values) {
        return Sql.of(column + " = any (?)", (Object)
                values.stream().mapToLong(Long::longValue).toArray());
    }

    @Override
    public Sql amongTexts(String column, Collection<String> values) {
        return Sql.of(column + " = any (?)", (Object) values.toArray(String[]::new));
    }

    @Override
    public Sql atOrAfter(String first, String second, long firstValue, long secondValue) {
        return Sql.of("(" + first + ", " + second + ") >= (?, ?)", firstValue, secondValue);
    }

    @Override
    public String withoutWaitingForDisk() {
        return " and (select set_config('synchronous_commit', 'off', true)) = 'off'";
    }

    @Override
    public CompoundStatements compoundStatements() {
        return new PostgresStatements();
    }

    @Override
    public SessionQueries sessions() {
        return new PostgresSessions();
    }
}
