package dev.webhookinbox.it.support;

import static java.util.Objects.requireNonNull;

import java.util.List;
import java.util.UUID;
import org.springframework.jdbc.core.JdbcTemplate;
import org.springframework.jdbc.datasource.DriverManagerDataSource;

/** One database. Its queries use connections of their own, and so see only what is committed. */
public record Db(String url, String user) {

    /** One that needs no server, and lasts as long as the JVM. */
    public static Db inMemory() {
        return new Db("jdbc:h2:mem:" + UUID.randomUUID() + ";DB_CLOSE_DELAY=-1", "sa");
    }

    public JdbcTemplate jdbc() {
        return new JdbcTemplate(new DriverManagerDataSource(url, user, ""));
    }

    public long count(String from, Object... values) {
        return requireNonNull(jdbc().queryForObject("select count(*) from " + from, Long.class, values));
    }

    /** Adds the table in which the tests' listeners leave their effects. */
    public Db withEffects() {
        jdbc().execute("create table effect (listener varchar(64), event_id varchar(200))");
        return this;
    }

    public long effects(String eventId) {
        return count("effect where event_id = ?", eventId);
    }

    /** Waits until PostgreSQL's counters show all that has happened in this database. Close its applications first. */
    public void awaitStatistics() {
        // A session reports its counts when it ends, and reports are taken in the order of their arrival.
        String sessions = "pg_stat_activity where datname = current_database() and backend_type = 'client backend'";
        Waiting.briefly().until(() -> count(sessions) == 1);
        String marker = "marker_" + UUID.randomUUID().toString().replace("-", "");
        jdbc().execute("create table " + marker + " as select 1");
        Waiting.briefly().until(() -> count("pg_stat_user_tables where relname = ? and n_tup_ins = 1", marker) == 1);
    }

    public List<String> properties() {
        return List.of("spring.datasource.url=" + url, "spring.datasource.username=" + user);
    }
}
