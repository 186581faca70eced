package dev.webhookinbox.admin;

import dev.webhookinbox.WebhookStatus;
import dev.webhookinbox.jdbc.Database;
import dev.webhookinbox.jdbc.Sql;
import dev.webhookinbox.queue.store.EventRef;
import dev.webhookinbox.queue.store.Job;
import dev.webhookinbox.queue.store.JobState;
import dev.webhookinbox.queue.store.Lane;
import dev.webhookinbox.queue.store.NewJob;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** What an operator can do to an event. Each runs in a transaction that has locked the event's row. */
enum Repair {
    RETRY {
        @Override
        @Nullable
        String obstacle(List<Job> jobs, boolean erased) {
            return jobs.stream().anyMatch(EventJobs::hasFailed) ? null : "none of its listeners has failed";
        }

        @Override
        List<Lane> apply(Database database, List<Job> jobs, boolean bulk, long now) {
            List<Lane> due = new ArrayList<>();
            for (Job job : jobs) {
                if (EventJobs.hasFailed(job)) {
                    Lane lane = bulk ? Lane.REPLAY : job.homeLane();
                    database.update(Sql.of("""
                            update webhook_job set state = 'READY', lane = ?, due_at = ?, takeovers = 0
                            where event_seq = ? and listener = ? and state in ('READY', 'DEAD')""", lane.name(), now, job.number(), job.listener()));
                    due.add(lane);
                }
            }
            return due;
        }
    },

    REPLAY {
        @Override
        @Nullable
        String obstacle(List<Job> jobs, boolean erased) {
            if (erased) {
                return "its payload has been erased after webhooks.payload-retention";
            }
            return EventJobs.statusOf(jobs) == WebhookStatus.PENDING ? "it is still pending" : null;
        }

        @Override
        List<Lane> apply(Database database, List<Job> jobs, boolean bulk, long now) {
            EventRef event = jobs.get(0).event();
            Lane lane = bulk ? Lane.REPLAY : Lane.ROUTE;
            database.insert(
                    "insert into webhook_attempt (event_seq, listener, attempt, finished_at)",
                    jobs.stream()
                            .filter(job -> job.state() == JobState.DONE)
                            .map(job -> List.of(event.number(), job.listener(), job.attempts(), job.changedAt()))
                            .toList());
            database.update(Sql.of("delete from webhook_job where event_seq = ?", event.number()));
            database.insert(NewJob.INSERT, List.of(NewJob.unrouted(lane).values(event, now)));
            return List.of(lane);
        }
    },

    DISCARD {
        @Override
        @Nullable
        String obstacle(List<Job> jobs, boolean erased) {
            WebhookStatus status = EventJobs.statusOf(jobs);
            return status == WebhookStatus.PENDING || status == WebhookStatus.DEAD ? null : "it is already " + status;
        }

        @Override
        List<Lane> apply(Database database, List<Job> jobs, boolean bulk, long now) {
            List<String> listeners = jobs.stream().map(Job::listener).toList();
            // A job without a listener may have been given its listeners just now.
            Sql chosen = listeners.contains(Job.UNROUTED) ? Sql.of("true") : Sql.in("listener", listeners);
            database.update(Sql.of("""
                    update webhook_job set state = 'IGNORED', lease_id = null, held_key = null
                    where event_seq = ? and ? and state <> 'DONE'""", jobs.get(0).number(), chosen));
            return List.of();
        }
    };

    /** Why this cannot be done to an event with these jobs, or null if it can. */
    abstract @Nullable String obstacle(List<Job> jobs, boolean erased);

    /** Returns the lanes in which it has made a job ready. */
    abstract List<Lane> apply(Database database, List<Job> jobs, boolean bulk, long now);
}
