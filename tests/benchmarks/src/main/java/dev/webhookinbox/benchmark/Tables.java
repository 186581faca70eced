package dev.webhookinbox.benchmark;

import static java.util.Objects.requireNonNullElse;

import dev.webhookinbox.it.support.Db;
import dev.webhookinbox.support.Deadline;
import java.time.Duration;
import java.util.List;
import org.springframework.jdbc.core.JdbcTemplate;
import org.springframework.jdbc.datasource.SingleConnectionDataSource;
import org.springframework.util.Assert;

/** A contender's database, as the benchmark prepares and inspects it. */
abstract class Tables {

    private static final Duration PATIENCE = Duration.ofMinutes(10);

    final JdbcTemplate jdbc;

    Tables(Db db) {
        this.jdbc = new JdbcTemplate(new SingleConnectionDataSource(db.url(), db.user(), "", true));
    }

    abstract void empty();

    /** A count that is cheap to watch, and may include effects that are not committed yet. */
    abstract double effectsBegun();

    /** Seconds since 1970. */
    abstract double effectTime(String minOrMax);

    /** Waits for the effects, and fails on any that is missing or doubled. */
    final void awaitEffects(int expected) throws InterruptedException {
        Deadline deadline = Deadline.after(PATIENCE);
        while (effectsBegun() < expected && deadline.remainingNanos() > 0) {
            Thread.sleep(100);
        }
        Thread.sleep(1000);
        double rows = number("select count(*) from effect");
        double distinct = number("select count(distinct booking) from effect");
        Assert.state(
                rows == expected && distinct == expected,
                () -> "%d events gave %.0f effects, %.0f of them distinct".formatted(expected, rows, distinct));
    }

    /** The tables that a round fills. */
    final List<String> tablesIn(String schema) {
        return jdbc.query("""
                select table_name from information_schema.tables
                where table_schema = %s and table_type = 'BASE TABLE'
                    and table_name not in ('webhook_schema', 'webhook_migration', 'webhook_lease')""".formatted(schema), (row, index) -> row.getString(1));
    }

    final double number(String query) {
        return requireNonNullElse(jdbc.queryForObject(query, Double.class), 0.0);
    }
}
