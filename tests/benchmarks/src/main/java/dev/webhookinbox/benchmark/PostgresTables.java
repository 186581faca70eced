package dev.webhookinbox.benchmark;

import static java.util.Objects.requireNonNull;

import dev.webhookinbox.it.support.Db;
import dev.webhookinbox.queue.store.Lane;
import java.nio.file.Path;
import org.springframework.util.Assert;

/** A contender's database on PostgreSQL, whose statements and bytes can also be measured. */
final class PostgresTables extends Tables {

    PostgresTables(Db db) {
        super(db);
        jdbc.execute("create extension pg_stat_statements");
        jdbc.execute("""
                create table effect (
                    n bigserial, booking text not null, started bigint not null,
                    at timestamptz not null default clock_timestamp())""");
    }

    @Override
    void empty() {
        tablesIn("current_schema()").forEach(table -> jdbc.execute("truncate " + table + " restart identity"));
        settle();
    }

    @Override
    double effectsBegun() {
        return number("select case when is_called then last_value else 0 end from effect_n_seq");
    }

    @Override
    double effectTime(String minOrMax) {
        return number("select extract(epoch from " + minOrMax + "(at)) from effect");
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

    @Override
    Path pidFile() {
        return Path.of(requireNonNull(jdbc.queryForObject("show data_directory", String.class)), "postmaster.pid");
    }

    @Override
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

    /** Without the old versions of rows, whose room a vacuum frees for later events. */
    double liveBytes() {
        jdbc.execute("vacuum full " + String.join(", ", tablesIn("current_schema()")));
        return bytes();
    }

    double bytes() {
        return number(
                "select sum(pg_total_relation_size(tablename::regclass)) from pg_tables where schemaname = 'public' and tablename <> 'effect'");
    }
}
