package dev.webhookinbox.admin;

import dev.webhookinbox.WebhookStatus;
import dev.webhookinbox.jdbc.Database;
import dev.webhookinbox.jdbc.DueJob;
import dev.webhookinbox.jdbc.EventRef;
import dev.webhookinbox.jdbc.Job;
import dev.webhookinbox.jdbc.JobRow;
import dev.webhookinbox.jdbc.JobState;
import dev.webhookinbox.jdbc.Lanes;
import dev.webhookinbox.jdbc.Placement;
import dev.webhookinbox.jdbc.PortableStatements;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** What an operator can do to an event. Each runs in a transaction that has locked the event's row. */
enum Repair {
    RETRY {
        @Override
        @Nullable
        String obstacle(List<JobRow> jobs, boolean erased) {
            return jobs.stream().anyMatch(JobRow::hasFailed) ? null : "none of its listeners has failed";
        }

        @Override
        List<DueJob> apply(Database database, List<JobRow> jobs, boolean bulk, long now) {
            List<DueJob> due = new ArrayList<>();
            for (JobRow job : jobs) {
                if (job.hasFailed()) {
                    String lane = bulk ? Lanes.REPLAY : Lanes.of(job.event().provider(), job.listener());
                    database.sql()
                            .sql("""
                                    update webhook_job set state = 'READY', lane = ?, due_at = ?, takeovers = 0
                                    where event_seq = ? and listener = ? and state in ('READY', 'DEAD')""")
                            .params(lane, now, job.event().number(), job.listener())
                            .update();
                    due.add(new DueJob(lane, job.listener(), now));
                }
            }
            return due;
        }
    },

    REPLAY {
        @Override
        @Nullable
        String obstacle(List<JobRow> jobs, boolean erased) {
            if (erased) {
                return "its payload has been erased after webhooks.payload-retention";
            }
            return JobRow.statusOf(jobs) == WebhookStatus.PENDING ? "it is still pending" : null;
        }

        @Override
        List<DueJob> apply(Database database, List<JobRow> jobs, boolean bulk, long now) {
            EventRef event = jobs.get(0).event();
            String lane = bulk ? Lanes.REPLAY : Lanes.ROUTE;
            database.batch(
                    "insert into webhook_attempt (event_seq, listener, attempt, finished_at) values (?, ?, ?, ?)",
                    jobs.stream()
                            .filter(job -> job.state() == JobState.DONE)
                            .map(job -> List.of(event.number(), job.listener(), job.attempts(), job.finishedAt()))
                            .toList());
            database.sql()
                    .sql("delete from webhook_job where event_seq = ?")
                    .param(event.number())
                    .update();
            Placement unrouted = new Placement(Job.UNROUTED, lane, JobState.READY, null);
            PortableStatements.insertJobs(database, List.of(new PortableStatements.NewJob(event, unrouted, now)));
            return List.of(new DueJob(lane, Job.UNROUTED, now));
        }
    },

    DISCARD {
        @Override
        @Nullable
        String obstacle(List<JobRow> jobs, boolean erased) {
            WebhookStatus status = JobRow.statusOf(jobs);
            return status == WebhookStatus.PENDING || status == WebhookStatus.DEAD ? null : "it is already " + status;
        }

        @Override
        List<DueJob> apply(Database database, List<JobRow> jobs, boolean bulk, long now) {
            database.sql().sql("""
                            update webhook_job set state = 'IGNORED', lease_id = null, held_key = null
                            where event_seq = ? and state <> 'DONE'""").param(jobs.get(0).event().number()).update();
            return List.of();
        }
    };

    /** Why this cannot be done to an event with these jobs, or null if it can. */
    abstract @Nullable String obstacle(List<JobRow> jobs, boolean erased);

    /** Returns the jobs that are now ready. */
    abstract List<DueJob> apply(Database database, List<JobRow> jobs, boolean bulk, long now);
}
