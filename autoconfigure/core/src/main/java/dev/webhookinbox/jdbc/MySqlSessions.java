package dev.webhookinbox.jdbc;

import java.time.Duration;
import org.springframework.jdbc.core.simple.JdbcClient;

/** The sessions of MySQL and MariaDB. */
final class MySqlSessions implements SessionQueries {

    private static final String OTHERS = "from information_schema.processlist where id <> connection_id()";
    private static final String OWN_USER = " and user = substring_index(user(), '@', 1)";

    @Override
    public String serverName() {
        return "concat_ws(':', @@hostname, @@port, @@server_id)";
    }

    @Override
    public long begin(JdbcClient sql) {
        return sql.sql("select connection_id()").query(Long.class).single();
    }

    @Override
    public boolean isIdle(JdbcClient sql, long id, Duration time) {
        return count(sql, " and id = ? and (command <> 'Sleep' or time < ?)", id, time.toSeconds()) == 0;
    }

    /** Only a privileged user sees when a transaction began, so any statement that is running counts. */
    @Override
    public boolean areAllIdle(JdbcClient sql, Duration age, Duration time) {
        return count(sql, OWN_USER + " and command <> 'Sleep' and time <= ?", age.toSeconds()) == 0;
    }

    @Override
    public long uptime(JdbcClient sql) {
        return sql.sql("show global status like 'Uptime'")
                .query((row, index) -> row.getLong(2))
                .single();
    }

    /** The server gives out each id only once, until it restarts. */
    @Override
    public void end(JdbcClient sql, long id, Duration age) {
        if (count(sql, OWN_USER + " and id = ?", id) > 0) {
            sql.sql("kill " + id).update();
        }
    }

    private static long count(JdbcClient sql, String condition, Object... values) {
        return sql.sql("select count(*) " + OTHERS + condition)
                .params(values)
                .query(Long.class)
                .single();
    }
}
