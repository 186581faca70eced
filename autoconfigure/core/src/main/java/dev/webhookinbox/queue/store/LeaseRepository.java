package dev.webhookinbox.queue.store;

import dev.webhookinbox.jdbc.Database;
import dev.webhookinbox.jdbc.Sql;
import java.util.List;

/** The rows of {@code webhook_lease}: one for each instance that runs jobs. */
public final class LeaseRepository {

    private final Database database;
    private final RunRepository runs;

    public LeaseRepository(Database database) {
        this.database = database;
        this.runs = new RunRepository(database);
    }

    /** Creates the row if it is missing, as it is after another instance has found it expired. */
    public void renew(long id, long until) {
        if (database.update(Sql.of("update webhook_lease set expires_at = ? where id = ?", until, id)) == 0) {
            database.update(Sql.of("insert into webhook_lease (id, expires_at) values (?, ?)", id, until));
        }
    }

    public List<Long> live() {
        return database.query(
                Sql.of(
                        "select id from webhook_lease where expires_at > ?",
                        database.clock().now()),
                (row, index) -> row.getLong(1));
    }

    public void delete(long id) {
        runs.clear(id);
        database.update(Sql.of("delete from webhook_lease where id = ?", id));
    }

    /** This skips a lease whose stalled holder has locked it. */
    public void deleteExpiredBefore(long time) {
        database.transaction(sql -> {
            sql.sql("select id from webhook_lease where expires_at < ? for update skip locked")
                    .param(time)
                    .query((row, index) -> row.getLong(1))
                    .list()
                    .forEach(this::delete);
            return true;
        });
    }
}
