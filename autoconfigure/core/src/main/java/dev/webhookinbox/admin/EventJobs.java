package dev.webhookinbox.admin;

import dev.webhookinbox.WebhookStatus;
import dev.webhookinbox.jdbc.Database;
import dev.webhookinbox.queue.store.Job;
import dev.webhookinbox.queue.store.JobState;
import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;

/** Reads the jobs of events, and tells an event's status from them. */
final class EventJobs {

    private EventJobs() {}

    static List<Job> of(Database database, long number) {
        return Job.ofEvents(database, List.of(number));
    }

    static Map<Long, List<Job>> byNumber(Database database, Collection<Long> numbers) {
        return Job.ofEvents(database, numbers).stream().collect(Collectors.groupingBy(Job::number));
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
