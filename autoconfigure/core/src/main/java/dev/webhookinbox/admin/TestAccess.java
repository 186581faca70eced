package dev.webhookinbox.admin;

import dev.webhookinbox.WebhookInbox;
import dev.webhookinbox.jdbc.Database;
import dev.webhookinbox.queue.JobQueue;
import dev.webhookinbox.queue.Neighbours;
import dev.webhookinbox.queue.dispatch.Dispatcher;
import dev.webhookinbox.queue.store.Job;
import dev.webhookinbox.queue.store.PauseRepository;
import java.util.Collection;
import org.springframework.beans.factory.ListableBeanFactory;

/** What the test kit needs of the tables and the queue beyond the {@link WebhookInbox}. Only the kit makes it a bean. */
public final class TestAccess {

    private final Database database;
    private final JobQueue queue;
    private final boolean dispatches;

    public TestAccess(Database database, JobQueue queue, ListableBeanFactory beans) {
        this.database = database;
        this.queue = queue;
        this.dispatches = beans.getBeanNamesForType(Dispatcher.class).length > 0;
    }

    public boolean dispatches() {
        return dispatches;
    }

    /**
     * Whether no listener is running or about to run on the event. A pause and a retry that lies ahead do not count, and neither
     * does waiting behind another event of the same key that is itself waiting for a retry.
     */
    public boolean isAtRest(long number) {
        long now = database.clock().now();
        return EventJobs.of(database, number).stream().allMatch(job -> switch (job.state()) {
            case READY -> (job.attempts() > 0 && job.dueAt() > now) || isPaused(job);
            case PARKED -> isBehindARetry(job, now) || isPaused(job);
            case CLAIMED, UNKNOWN -> false;
            case DONE, DEAD, IGNORED -> true;
        });
    }

    private boolean isPaused(Job job) {
        return PauseRepository.isPaused(queue.paused(), job.event().provider(), job.listener());
    }

    private boolean isBehindARetry(Job job, long now) {
        return database.sql()
                        .sql("""
                                select count(*) from webhook_job
                                where ordering_key = ? and state = 'READY' and attempts > 0 and due_at > ? and event_time <= ?""")
                        .param(job.event().orderingKey())
                        .params(now, job.event().time())
                        .query(Long.class)
                        .single()
                > 0;
    }

    public void holdOffNeighbours() {
        Neighbours.holdOff(queue);
    }

    public void releaseNeighbours() {
        Neighbours.release(queue);
    }

    public boolean isSharedWithAnotherProcess() {
        return Neighbours.areElsewhere(queue);
    }

    public void delete(Collection<Long> numbers) {
        if (!numbers.isEmpty()) {
            database.transaction(sql -> {
                sql.sql(
                                "delete from webhook_nonce where event_key in (select event_key from webhook_event where seq in (:numbers))")
                        .param("numbers", numbers)
                        .update();
                new Purge(database).delete(numbers);
                return true;
            });
        }
    }
}
