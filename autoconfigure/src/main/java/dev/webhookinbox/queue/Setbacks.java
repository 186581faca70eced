package dev.webhookinbox.queue;

import dev.webhookinbox.WebhookDeadEvent;
import dev.webhookinbox.jdbc.DatabaseClock;
import dev.webhookinbox.jdbc.DueJob;
import dev.webhookinbox.jdbc.Job;
import dev.webhookinbox.jdbc.JobResults;
import dev.webhookinbox.jdbc.JobState;
import dev.webhookinbox.jdbc.Micros;
import dev.webhookinbox.jdbc.StoredEvent;
import dev.webhookinbox.support.Failures;
import java.time.Duration;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.springframework.context.ApplicationEventPublisher;

/** Records a failed job, and either schedules its retry or declares it dead. */
public final class Setbacks {

    private static final Logger log = LoggerFactory.getLogger(Setbacks.class);

    private final JobResults results;
    private final RetryPolicy retries;
    private final DatabaseClock clock;
    private final Board board;
    private final ApplicationEventPublisher publisher;

    public Setbacks(
            JobResults results,
            RetryPolicy retries,
            DatabaseClock clock,
            Board board,
            ApplicationEventPublisher publisher) {
        this.results = results;
        this.retries = retries;
        this.clock = clock;
        this.board = board;
        this.publisher = publisher;
    }

    /** The event is null if its row could not be read. */
    void failed(Job job, @Nullable StoredEvent event, Throwable failure) {
        int attempt = job.attempts() + 1;
        Duration delay = retries.delayAfter(attempt, failure);
        String trace = Failures.trace(failure);
        long number = job.event().number();
        long dueAt = delay == null ? job.dueAt() : clock.now() + Micros.of(delay);
        if (!results.fail(job, Failures.report(failure), delay == null ? JobState.DEAD : JobState.READY, dueAt)) {
            log.warn(
                    "Attempt {} of {} on webhook {} does not count: the job was finished, taken over or discarded meanwhile. It ended with {}",
                    attempt,
                    job.listener(),
                    number,
                    Failures.summary(failure));
        } else if (delay != null) {
            log.warn(
                    "Attempt {} of {} on webhook {} failed, and the next is in {} s: {}",
                    attempt,
                    job.listener(),
                    number,
                    delay.toSeconds(),
                    trace);
            board.due(new DueJob(job.homeLane(), job.listener(), dueAt));
        } else {
            log.error("Webhook {} is dead after attempt {} of {}: {}", number, attempt, job.listener(), trace);
            publish(new WebhookDeadEvent(
                    number,
                    job.event().provider(),
                    event == null ? null : event.tenant(),
                    event == null ? "" : event.id(),
                    event == null ? "unknown" : event.type(),
                    job.listener(),
                    failure));
        }
    }

    private void publish(WebhookDeadEvent dead) {
        try {
            publisher.publishEvent(dead);
        } catch (RuntimeException e) {
            log.warn("A listener of WebhookDeadEvent failed: {}", Failures.trace(e));
        }
    }
}
