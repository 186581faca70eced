package dev.webhookinbox.benchmark;

import dev.webhookinbox.it.support.Db;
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
    double effectsBegun() {
        return number("select max(n) from effect");
    }

    @Override
    double effectTime(String minOrMax) {
        return number("select unix_timestamp(" + minOrMax + "(at)) from effect");
    }
}
