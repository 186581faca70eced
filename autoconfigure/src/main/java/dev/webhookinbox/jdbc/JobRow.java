package dev.webhookinbox.jdbc;

import dev.webhookinbox.WebhookStatus;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.springframework.jdbc.core.simple.JdbcClient;

/** A job in any state, as the inbox's operations look at it. */
public record JobRow(
        EventRef event, String listener, String lane, JobState state, long dueAt, int attempts, long finishedAt) {

    public static List<JobRow> of(JdbcClient sql, long number) {
        return of(sql, List.of(number)).getOrDefault(number, List.of());
    }

    public static Map<Long, List<JobRow>> of(JdbcClient sql, Collection<Long> numbers) {
        if (numbers.isEmpty()) {
            return Map.of();
        }
        return sql
                .sql("select " + Job.COLUMNS + ", j.state, j.finished_at from webhook_job j"
                        + " where j.event_seq in (:numbers) order by j.event_seq, j.listener")
                .param("numbers", numbers)
                .query((row, index) -> new JobRow(
                        EventRef.read(row),
                        row.getString("listener"),
                        row.getString("lane"),
                        JobState.valueOf(row.getString("state")),
                        row.getLong("due_at"),
                        row.getInt("attempts"),
                        row.getLong("finished_at")))
                .list()
                .stream()
                .collect(Collectors.groupingBy(job -> job.event().number()));
    }

    public static WebhookStatus statusOf(List<JobRow> jobs) {
        return JobState.statusOf(jobs.stream().map(JobRow::state));
    }

    public boolean hasFailed() {
        return state == JobState.DEAD || (state == JobState.READY && attempts > 0);
    }
}
