package dev.webhookinbox.benchmark;

import static java.util.Objects.requireNonNullElse;

import dev.webhookinbox.queue.Lane;
import dev.webhookinbox.support.Deadline;
import java.time.Duration;
import java.util.List;
import org.springframework.jdbc.core.JdbcTemplate;
import org.springframework.jdbc.datasource.SingleConnectionDataSource;
import org.springframework.util.Assert;

/** A contender's database, as the benchmark prepares and inspects it. */
final class Tables {

    private static final Duration PATIENCE = Duration.ofMinutes(10);

    private final JdbcTemplate jdbc;

    Tables(String url) {
        this.jdbc = new JdbcTemplate(new SingleConnectionDataSource(url, true));
        jdbc.execute("create extension pg_stat_statements");
        jdbc.execute("""
                create table effect (
                    n bigserial, booking text not null, started bigint not null,
                    at timestamptz not null default clock_timestamp())""");
    }

    void empty() {
        jdbc.queryForList(
                        "select tablename from pg_tables where schemaname = 'public' and tablename not in ('webhook_schema', 'webhook_migration', 'webhook_lease')",
                        String.class)
                .forEach(table -> jdbc.execute("truncate " + table + " restart identity"));
        settle();
    }

    /** Removes what a round has added to the starter's stored events. */
    void trimTo(int events) {
        jdbc.update("delete from webhook_job where event_seq > ?", events);
        jdbc.update("delete from webhook_event where seq > ?", events);
        forgetEffects();
        analyse();
        settle();
    }

    private void settle() {
        jdbc.execute("checkpoint");
        jdbc.execute("select pg_stat_statements_reset()");
    }

    /** Fills the starter's empty tables with a month of events, whose jobs are DONE or READY. */
    void fill(int events, String state) {
        fill(events, state, 0);
    }

    /** The same on so many ordering keys, or on none. Events with a key are all equally old, which is the harder case. */
    void fill(int events, String state, int keys) {
        String[] around = Requests.body("@").split("@", -1);
        jdbc.update(
                """
                with stored as (
                    insert into webhook_event (event_key, provider, event_id, event_type, received_at, headers, body)
                    select md5(n::text) || 'x', 'booqr', 'evt_' || n, 'booking.confirmed',
                        (extract(epoch from now()) - 29 * 86400 * (1 - n::numeric / ?)) * 1000000, repeat('h', 170),
                        convert_to(array_to_string(?::text[], lpad(n::text, 36, '0')), 'UTF8')
                    from generate_series(1, ?) n
                    returning seq, received_at)
                insert into webhook_job (event_seq, listener, state, lane, due_at, provider, event_size, event_time, ordering_key)
                select seq, 'bookings', ?, ?, received_at, 'booqr', 570,
                    case when ? > 0 then 0 else received_at end, 'key' || seq % nullif(?, 0)
                from stored""", events, around, events, state, Lane.of("booqr", "bookings").name(), keys, keys);
    }

    /** Waits for the effects, and fails on any that is missing or doubled. The sequence is cheap to watch. */
    void awaitEffects(int expected) throws InterruptedException {
        Deadline deadline = Deadline.after(PATIENCE);
        while (number("select case when is_called then last_value else 0 end from effect_n_seq") < expected
                && deadline.remainingNanos() > 0) {
            Thread.sleep(100);
        }
        Thread.sleep(1000);
        double rows = number("select count(*) from effect");
        double distinct = number("select count(distinct booking) from effect");
        Assert.state(
                rows == expected && distinct == expected,
                () -> "%d events gave %.0f effects, %.0f of them distinct".formatted(expected, rows, distinct));
    }

    /** Seconds since 1970. */
    double effectTime(String minOrMax) {
        return number("select extract(epoch from " + minOrMax + "(at)) from effect");
    }

    /** When each effect's work started, in microseconds since 1970, in order. */
    List<Long> starts() {
        return jdbc.query("select started from effect order by started", (row, index) -> row.getLong(1));
    }

    /** Fails unless the effects of each key came in the order of their events. */
    void checkOrder(int keys) {
        double overtaken = number("""
                select count(*) from (
                    select booking::int - lag(booking::int) over (partition by booking::int %% %d order by n) as step from effect
                ) steps where step < 0""".formatted(keys));
        Assert.state(overtaken == 0, () -> "%.0f events ran out of order".formatted(overtaken));
    }

    void analyse() {
        jdbc.execute("vacuum analyze");
    }

    void forgetEffects() {
        jdbc.execute("truncate effect restart identity");
    }

    double statements() {
        return number("""
                select sum(calls) from pg_stat_statements
                where dbid = (select oid from pg_database where datname = current_database())
                    and query !~* 'effect|^begin|^commit|pg_|^select set_config'""");
    }

    double bytes() {
        return number(
                "select sum(pg_total_relation_size(tablename::regclass)) from pg_tables where schemaname = 'public' and tablename <> 'effect'");
    }

    private double number(String query) {
        return requireNonNullElse(jdbc.queryForObject(query, Double.class), 0.0);
    }
}
