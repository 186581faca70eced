package dev.webhookinbox.queue.run;

import dev.webhookinbox.WebhookDeadEvent;
import dev.webhookinbox.WebhookRejectedException;
import dev.webhookinbox.jdbc.Database;
import dev.webhookinbox.jdbc.Micros;
import dev.webhookinbox.jdbc.Sql;
import dev.webhookinbox.jdbc.StoredEvent;
import dev.webhookinbox.queue.JobQueue;
import dev.webhookinbox.queue.schedule.QueueSettings;
import dev.webhookinbox.queue.schedule.RetryPolicy;
import dev.webhookinbox.queue.store.Job;
import dev.webhookinbox.queue.store.JobState;
import dev.webhookinbox.support.Failures;
import dev.webhookinbox.support.Text;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.springframework.context.ApplicationEventPublisher;

/** Records a failed attempt, and either schedules the retry or declares the job dead. */
public final class FailureHandler {

    private static final Logger log = LoggerFactory.getLogger(FailureHandler.class);

    /** Two crashes make a job a suspect. After three more, each as the only suspect running, it is to blame. */
    private static final int FATAL_CRASHES = 5;

    private static final String FAIL = """
            update webhook_job
            set state = ?, lane = ?, due_at = ?, lease_id = null, held_key = null, finished_at = null, attempts = attempts + 1, takeovers = 0
            where ?""";

    private static final String RECORD =
            "insert into webhook_attempt (event_seq, listener, attempt, finished_at, error) values (?, ?, ?, ?, ?)";

    private final Database database;
    private final JobQueue queue;
    private final QueueSettings settings;
    private final ApplicationEventPublisher publisher;
    private final FailureLog failureLog = new FailureLog(log);

    public FailureHandler(
            Database database, JobQueue queue, QueueSettings settings, ApplicationEventPublisher publisher) {
        this.database = database;
        this.queue = queue;
        this.settings = settings;
        this.publisher = publisher;
    }

    /** The job's event. If that cannot be read, or the job must not run, the job has failed and there is none. */
    Optional<StoredEvent> eventOf(Job job) {
        StoredEvent event;
        try {
            event = job.content() != null
                    ? job.content()
                    : StoredEvent.find(database, job.number()).orElse(null);
        } catch (RuntimeException e) {
            failed(job, null, e);
            return Optional.empty();
        }
        if (event == null || event.body() == null) {
            reject(job, event, "The event's payload is no longer in the database");
        } else if (job.takeovers() >= FATAL_CRASHES) {
            reject(job, event, "The application died " + job.takeovers() + " times while it held this event");
        } else {
            return Optional.of(event);
        }
        return Optional.empty();
    }

    public void logCounts() {
        failureLog.logCounts();
    }

    void reject(Job job, @Nullable StoredEvent event, String reason) {
        failed(job, event, new WebhookRejectedException(reason));
    }

    /** Whether the failure is that of a circuit breaker's probe which is not to count as an attempt. */
    boolean isSpared(Job job, Throwable failure) {
        return job.attempts() >= settings.of(job.listener()).retry().sparedFrom()
                && job.dueAt() > database.clock().now()
                && !(RetryPolicy.verdictIn(failure) instanceof WebhookRejectedException);
    }

    /** Returns whether the attempt counts. The event is null if its row could not be read. */
    boolean failed(Job job, @Nullable StoredEvent event, Throwable failure) {
        int attempt = job.attempts() + 1;
        Duration delay = settings.of(job.listener()).retry().delayAfter(attempt, failure);
        long dueAt = delay == null ? job.dueAt() : database.clock().now() + Micros.of(delay);
        boolean counts = record(job, delay == null ? JobState.DEAD : JobState.READY, dueAt, failure);
        if (!counts) {
            log.warn(
                    "Attempt {} of {} on webhook {} does not count: the job was finished, taken over or discarded meanwhile. It ended with {}",
                    attempt,
                    job.listener(),
                    job.number(),
                    Failures.summary(failure));
        } else if (delay != null) {
            failureLog.willRetry(job.listener(), job.number(), attempt, delay, failure);
            queue.due(job.homeLane(), dueAt);
        } else {
            failureLog.dead(job.listener(), job.number(), attempt, failure);
            publish(new WebhookDeadEvent(
                    job.number(),
                    job.event().provider(),
                    event == null ? null : event.tenant(),
                    event == null ? "" : event.id(),
                    event == null ? "unknown" : event.type(),
                    job.listener(),
                    failure));
        }
        return counts;
    }

    /** Returns whether the job was still this instance's. */
    private boolean record(Job job, JobState state, long dueAt, Throwable failure) {
        return database.transaction(sql -> {
            boolean ours = database.update(Sql.of(
                            FAIL,
                            state.name(),
                            job.homeLane().name(),
                            dueAt,
                            Job.stillClaimed(database.dialect(), List.of(job))))
                    == 1;
            if (ours) {
                sql.sql(RECORD)
                        .params(
                                job.number(),
                                job.listener(),
                                job.attempts() + 1,
                                database.clock().now(),
                                Text.storable(Failures.report(failure)))
                        .update();
            }
            return ours;
        });
    }

    private void publish(WebhookDeadEvent dead) {
        try {
            publisher.publishEvent(dead);
        } catch (RuntimeException e) {
            log.warn("A listener of WebhookDeadEvent failed: {}", Failures.trace(e));
        }
    }
}
