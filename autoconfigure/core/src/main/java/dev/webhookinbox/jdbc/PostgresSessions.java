package dev.webhookinbox.jdbc;

import java.time.Duration;
import org.springframework.jdbc.core.simple.JdbcClient;

/** PostgreSQL's sessions. One whose state is null or "disabled" is hidden from us, and never counts as idle. */
final class PostgresSessions implements SessionQueries {

    private static final String AGO = "clock_timestamp() - ? * interval '1 millisecond'";
    private static final String IDLE = "coalesce(state like 'idle%' and state_change <= " + AGO + ", false)";
    private static final String OTHERS =
            "from pg_stat_activity where pid <> pg_backend_pid() and datname = current_database()";

    @Override
    public String serverName() {
        return "extract(epoch from pg_postmaster_start_time())::text";
    }

    /** After {@code SET ROLE}, a session cannot see or end the others of its own user. */
    @Override
    public long begin(JdbcClient sql) {
        return sql.sql("select pg_backend_pid() from set_config('role', 'none', true)")
                .query(Long.class)
                .single();
    }

    @Override
    public long uptime(JdbcClient sql) {
        return sql.sql("select floor(extract(epoch from clock_timestamp() - pg_postmaster_start_time()))::int8")
                .query(Long.class)
                .single();
    }

    @Override
    public boolean isIdle(JdbcClient sql, long id, Duration time) {
        return sql.sql("select count(*) = 0 " + OTHERS + " and pid = ? and not " + IDLE)
                .params(id, time.toMillis())
                .query(Boolean.class)
                .single();
    }

    @Override
    public boolean areAllIdle(JdbcClient sql, Duration age, Duration time) {
        return sql.sql("select count(*) = 0 " + OTHERS + " and usename = session_user and not " + IDLE
                        + " and (state is null or state = 'disabled' or xact_start between " + AGO + " and " + AGO
                        + ")")
                .params(time.toMillis(), age.toMillis(), time.toMillis())
                .query(Boolean.class)
                .single();
    }

    @Override
    public void end(JdbcClient sql, long id, Duration age) {
        sql.sql("select pg_terminate_backend(pid) " + OTHERS
                        + " and usename = session_user and pid = ? and backend_start <= " + AGO)
                .params(id, age.toMillis())
                .query()
                .listOfRows();
    }
}
