package dev.webhookinbox.jdbc;

import java.sql.ResultSet;
import java.sql.SQLException;

/** Word that a lane has a job that is due at a time. */
public record DueJob(String lane, String listener, long dueAt) {

    static DueJob read(ResultSet row) throws SQLException {
        return new DueJob(row.getString("lane"), row.getString("listener"), row.getLong("due_at"));
    }
}
