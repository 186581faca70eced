package dev.webhookinbox.benchmark;

import static java.util.Objects.requireNonNullElse;

import dev.webhookinbox.it.support.Db;
import dev.webhookinbox.support.Deadline;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.function.BooleanSupplier;
import org.springframework.jdbc.core.JdbcTemplate;
import org.springframework.jdbc.datasource.SingleConnectionDataSource;
import org.springframework.util.Assert;

/** A contender's database, as the benchmark prepares and inspects it. */
abstract class Tables {

    private static final Duration PATIENCE = Duration.ofMinutes(10);
    private static final Duration TWO_POLLS = Duration.ofSeconds(2);

    final JdbcTemplate jdbc;

    Tables(Db db) {
        this.jdbc = new JdbcTemplate(new SingleConnectionDataSource(db.url(), db.user(), "", true));
    }

    abstract void empty();

    /** A count that is cheap to watch, and may include effects that are not committed yet. */
    abstract double effectsBegun();

    /** Seconds since 1970. */
    abstract double effectTime(String minOrMax);

    /** The file whose first line is the id of the server's first process. */
    abstract Path pidFile();

    /**
     * Fills the starter's empty tables with a month of events, whose jobs are DONE or READY, on so many ordering keys or
     * on none. Events with a key are all equally old, which is the harder case. Only the columns of the first schema are
     * set, so this suits each release.
     */
    abstract void fill(int events, String state, int keys);

    final ProcessHandle server() throws IOException {
        return ProcessHandle.of(
                        Long.parseLong(Files.readAllLines(pidFile()).get(0).strip()))
                .orElseThrow();
    }

    /** Pauses the starter's listener as another instance would, and gives the receiver time to notice. */
    final void pauseListener() throws InterruptedException {
        jdbc.update("insert into webhook_pause (kind, name, paused_at) values ('LISTENER', 'bookings', 0)");
        Thread.sleep(TWO_POLLS.toMillis());
    }

    final void resumeListener() {
        jdbc.update("delete from webhook_pause");
    }

    /** When each effect's work started, in microseconds since 1970, in order. */
    final List<Long> starts() {
        return jdbc.query("select started from effect order by started", (row, index) -> row.getLong(1));
    }

    /** Fails unless the starter has stored the keys or the tenants that the workload is meant to have. */
    final void checkDistinct(String column, String table, int expected) {
        double found = number("select count(distinct %s) from %s".formatted(column, table));
        Assert.state(
                found == expected,
                () -> "%s.%s has %.0f values instead of %d".formatted(table, column, found, expected));
    }

    final void awaitEffects(int expected, BooleanSupplier receiverIsAlive) throws InterruptedException {
        Deadline deadline = Deadline.after(PATIENCE);
        while (effectsBegun() < expected && deadline.remainingNanos() > 0) {
            Assert.state(receiverIsAlive.getAsBoolean(), "The receiver has ended");
            Thread.sleep(100);
        }
    }

    /** Gives the last effects time to commit, and fails on any that is missing or doubled. */
    final void checkEffects(int expected) throws InterruptedException {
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
