package dev.webhookinbox.admin;

import dev.webhookinbox.WebhookStatus;
import dev.webhookinbox.queue.Job;
import dev.webhookinbox.queue.JobState;
import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.springframework.jdbc.core.simple.JdbcClient;

/** Reads the jobs of events, and tells an event's status from them. */
final class Jobs {

    private Jobs() {}

    static List<Job> of(JdbcClient sql, long number) {
        return of(sql, List.of(number)).getOrDefault(number, List.of());
    }

    static Map<Long, List<Job>> of(JdbcClient sql, Collection<Long> numbers) {
        if (numbers.isEmpty()) {
            return Map.of();
        }
        return sql
                .sql("select " + Job.COLUMNS
                        + " from webhook_job j where j.event_seq in (:numbers) order by j.event_seq, j.listener")
                .param("numbers", numbers)
                .query((row, index) -> Job.read(row))
                .list()
                .stream()
                .collect(Collectors.groupingBy(Job::number));
    }

    static WebhookStatus statusOf(List<Job> jobs) {
        return jobs.stream()
                .map(Job::state)
                .min(Comparator.naturalOrder())
                .orElse(JobState.IGNORED)
                .status();
    }

    static boolean hasFailed(Job job) {
        return job.state() == JobState.DEAD || (job.state() == JobState.READY && job.attempts() > 0);
    }
}
