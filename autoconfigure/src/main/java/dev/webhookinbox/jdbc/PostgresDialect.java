package dev.webhookinbox.jdbc;

import java.sql.Connection;
import java.sql.SQLException;
import java.time.Duration;
import java.util.Collection;
import org.jspecify.annotations.Nullable;
import org.springframework.jdbc.core.simple.JdbcClient;

/** PostgreSQL. */
final class PostgresDialect implements Dialect, ServerSessions {

    private static final long SCHEMA_LOCK = 0x7765_6268_6f6f_6b73L; // "webhooks"

    private static final String OWN_SESSIONS =
            "from pg_stat_activity where usename = session_user and datname = current_database() and pid <> pg_backend_pid()";
    private static final String AGO = "clock_timestamp() - ? * interval '1 millisecond'";

    @Override
    public String name() {
        return "postgresql";
    }

    @Override
    public String nowQuery() {
        return "select (extract(epoch from clock_timestamp()) * 1000000)::int8";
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

    /** An array keeps it one statement, with one plan, for any number of values. */
    @Override
    public Sql among(String column, Collection<Long> values) {
        return Sql.of(column + " = any (?)", (Object)
                values.stream().mapToLong(Long::longValue).toArray());
    }

    @Override
    public Sql atOrAfter(String first, String second, long firstValue, long secondValue) {
        return Sql.of("(" + first + ", " + second + ") >= (?, ?)", firstValue, secondValue);
    }

    @Override
    public ServerSessions sessions() {
        return this;
    }

    @Override
    public @Nullable Long idOf(Connection connection) {
        return ServerSessions.idFrom(connection, "org.postgresql.PGConnection", "getBackendPID");
    }

    /** With {@code track_activities} off, the state is "disabled" and nothing can be told. */
    @Override
    public boolean isAtWork(Database database, Duration youngest, Duration oldest) {
        return database.sql()
                .sql(
                        "select count(*) > 0 %s and (state = 'disabled' or (xact_start between %2$s and %2$s and (state = 'active' or state_change > %2$s)))"
                                .formatted(OWN_SESSIONS, AGO))
                .params(oldest.toMillis(), youngest.toMillis(), youngest.toMillis())
                .query(Boolean.class)
                .single();
    }

    @Override
    public void end(Database database, long id, Duration unchangedFor) {
        database.sql()
                .sql("select pg_terminate_backend(pid) %s and pid = ? and xact_start is not null and state_change <= %s"
                        .formatted(OWN_SESSIONS, AGO))
                .params(id, unchangedFor.toMillis())
                .query()
                .listOfRows();
    }
}
