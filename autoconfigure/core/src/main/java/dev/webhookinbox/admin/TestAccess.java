package dev.webhookinbox.admin;

import dev.webhookinbox.WebhookInbox;
import dev.webhookinbox.jdbc.Database;
import dev.webhookinbox.queue.JobQueue;
import dev.webhookinbox.queue.Neighbours;
import dev.webhookinbox.queue.dispatch.Dispatcher;
import dev.webhookinbox.queue.store.Job;
import dev.webhookinbox.queue.store.PauseRepository;
import java.util.Collection;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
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
        return EventJobs.of(database, number).stream().allMatch(job -> isAtRest(job, now));
    }

    private boolean isAtRest(Job job, long now) {
        return switch (job.state()) {
            case READY -> (job.attempts() > 0 && job.dueAt() > now) || isPaused(job);
            case PARKED -> isBehindARetry(job, now) || isPaused(job);
            case CLAIMED, UNKNOWN -> false;
            case DONE, DEAD, IGNORED -> true;
        };
    }

    /** The listeners for whose open circuit breakers these events wait. Empty if any of their jobs is about to run. */
    public Set<String> breakersHolding(List<Long> numbers) {
        Set<String> open = queue.openBreakers().keySet();
        if (open.isEmpty()) {
            return Set.of();
        }
        long now = database.clock().now();
        Set<String> holding = new TreeSet<>();
        for (Job job : Job.ofEvents(database, numbers)) {
            if (!isAtRest(job, now)) {
                List<String> its =
                        listenersAwaitedBy(job).stream().filter(open::contains).toList();
                if (its.isEmpty()) {
                    return Set.of();
                }
                holding.addAll(its);
            }
        }
        return holding;
    }

    /** A waiting job's own listener, and those that go before it under its ordering key. None while the job or its key runs. */
    private List<String> listenersAwaitedBy(Job job) {
        return switch (job.state()) {
            case READY -> List.of(job.listener());
            case PARKED ->
                database.sql()
                        .sql("""
                                select distinct listener from webhook_job
                                where ordering_key = :key and state in ('READY', 'PARKED') and event_time <= :time
                                    and not exists (select 1 from webhook_job where held_key = :key)""")
                        .param("key", job.event().orderingKey())
                        .param("time", job.event().time())
                        .query((row, index) -> row.getString(1))
                        .list();
            case CLAIMED, UNKNOWN, DONE, DEAD, IGNORED -> List.of();
        };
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
