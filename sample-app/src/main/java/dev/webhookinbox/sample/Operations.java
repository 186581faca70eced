package dev.webhookinbox.sample;

import java.time.OffsetDateTime;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.springframework.jdbc.core.DataClassRowMapper;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.stereotype.Repository;

/** The application's tables. Listeners write here in the transaction that marks their event as done. */
@Repository
class Operations {

    private static final int SHOWN = 100;

    private final JdbcClient sql;

    Operations(JdbcClient sql) {
        this.sql = sql;
    }

    void save(Booking booking) {
        int updated = sql.sql(
                        "update booking set status = :status, guest = coalesce(:guest, guest) where channel = :channel and reference = :reference")
                .paramSource(booking)
                .update();
        if (updated == 0) {
            sql.sql(
                            "insert into booking (channel, reference, guest, status) values (:channel, :reference, :guest, :status)")
                    .paramSource(booking)
                    .update();
        }
    }

    void add(CleaningTask task) {
        sql.sql("insert into cleaning_task (property, vacated_at) values (:property, :vacatedAt)")
                .paramSource(task)
                .update();
    }

    void add(Incident incident) {
        sql.sql("insert into incident (alarm, location, priority) values (:alarm, :location, :priority)")
                .paramSource(incident)
                .update();
    }

    Overview latest() {
        return new Overview(
                latest("booking", Booking.class),
                latest("cleaning_task", CleaningTask.class),
                latest("incident", Incident.class));
    }

    private <T> List<T> latest(String table, Class<T> type) {
        return sql.sql("select * from " + table + " order by id desc limit " + SHOWN)
                .query(DataClassRowMapper.newInstance(type))
                .list();
    }

    record Booking(
            String channel, String reference, @Nullable String guest, String status) {}

    record CleaningTask(String property, OffsetDateTime vacatedAt) {}

    record Incident(String alarm, String location, String priority) {}

    record Overview(List<Booking> bookings, List<CleaningTask> cleaningTasks, List<Incident> incidents) {}
}
