package dev.webhookinbox.benchmark;

import static java.util.Objects.requireNonNull;

import dev.webhookinbox.it.support.Db;
import dev.webhookinbox.queue.store.Lane;
import java.nio.file.Path;
import org.springframework.util.Assert;

/** A contender's database on MySQL. */
final class MySqlTables extends Tables {

    MySqlTables(Db db) {
        super(db);
        Assert.state(number("select @@innodb_flush_log_at_trx_commit") == 1, "MySQL does not flush each commit");
        jdbc.execute("""
                create table effect (
                    n bigint auto_increment primary key, booking text not null, started bigint not null,
                    at timestamp(6) not null default current_timestamp(6))""");
    }

    @Override
    void empty() {
        tablesIn("database()").forEach(table -> jdbc.execute("truncate " + table));
    }

    @Override
    Path pidFile() {
        return Path.of(requireNonNull(jdbc.queryForObject("select @@pid_file", String.class)));
    }

    @Override
    void fill(int events, String state, int keys) {
        jdbc.execute("set cte_max_recursion_depth = " + events);
        jdbc.update("""
                insert into webhook_event (event_key, provider, event_id, event_type, received_at, headers, body)
                with recursive numbers (n) as (select 1 union all select n + 1 from numbers where n < ?)
                select concat(md5(n), 'x'), 'booqr', concat('evt_', n), 'booking.confirmed',
                    unix_timestamp() * 1000000 - 29 * 86400 * 1000000 div ? * (? - n), repeat('h', 170),
                    replace(?, '@', lpad(n, 36, '0'))
                from numbers""", events, events, events, Requests.body("@"));
        jdbc.update("""
                insert into webhook_job (event_seq, listener, state, lane, due_at, provider, event_size, event_time, ordering_key)
                select seq, 'bookings', ?, ?, received_at, 'booqr', 570,
                    case when ? > 0 then 0 else received_at end, concat('key', seq % nullif(?, 0))
                from webhook_event""", state, Lane.of("booqr", "bookings").name(), keys, keys);
    }

    @Override
    double effectsBegun() {
        return number("select max(n) from effect");
    }

    @Override
    double effectTime(String minOrMax) {
        return number("select unix_timestamp(" + minOrMax + "(at)) from effect");
    }
}
