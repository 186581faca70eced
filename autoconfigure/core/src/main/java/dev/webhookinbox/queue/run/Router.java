package dev.webhookinbox.queue.run;

import dev.webhookinbox.jdbc.Database;
import dev.webhookinbox.jdbc.Sql;
import dev.webhookinbox.jdbc.StoredEvent;
import dev.webhookinbox.listener.Listeners;
import dev.webhookinbox.queue.JobQueue;
import dev.webhookinbox.queue.store.Job;
import dev.webhookinbox.queue.store.JobState;
import dev.webhookinbox.queue.store.Lane;
import dev.webhookinbox.queue.store.NewJob;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.springframework.dao.ConcurrencyFailureException;

/** Chooses the listeners of jobs that have none: those of a receive-only instance, replays, and those of a listener that is gone. */
public final class Router {

    private static final String COPY = """
            insert into webhook_job (event_seq, listener, state, lane, due_at, provider, event_size, event_time, ordering_key)
            select event_seq, ?, 'READY', ?, due_at, provider, event_size, event_time, ordering_key from webhook_job where ?""";

    private static final String CHANGE = """
            update webhook_job
            set listener = ?, state = ?, lane = ?, lease_id = null, held_key = null, finished_at = null, attempts = 0, takeovers = 0
            where ?""";

    private final Database database;
    private final JobQueue queue;
    private final Listeners listeners;
    private final FailureHandler failures;

    public Router(Database database, JobQueue queue, Listeners listeners, FailureHandler failures) {
        this.database = database;
        this.queue = queue;
        this.listeners = listeners;
        this.failures = failures;
    }

    /** Replaces each job by jobs for its listeners, in its place in the order. With none, the event is ignored. */
    void route(List<Job> jobs) {
        Map<Route, List<Job>> routes = new LinkedHashMap<>();
        Set<String> keysToWake = new HashSet<>();
        for (Job job : jobs) {
            List<NewJob> targets =
                    failures.eventOf(job).map(event -> targets(job, event)).orElse(List.of());
            if (!targets.isEmpty()) {
                routes.computeIfAbsent(new Route(job.listener(), targets), route -> new ArrayList<>())
                        .add(job);
            }
            if (job.event().orderingKey() != null && (targets.isEmpty() || targets.contains(NewJob.IGNORED))) {
                keysToWake.add(job.event().orderingKey());
            }
        }
        // Each tenant has a route of its own, and they share a commit.
        database.transaction(sql -> {
            routes.forEach((route, group) -> replace(group, route.targets()));
            return true;
        });
        routes.forEach((route, group) -> announce(group, route.targets()));
        keysToWake.forEach(queue::wake);
    }

    /** Empty if the job has been set aside. */
    private List<NewJob> targets(Job job, StoredEvent event) {
        List<NewJob> matching = queue.jobsFor(event.provider(), event.tenant(), event.type());
        List<NewJob> targets = job.listener().equals(Job.UNROUTED) ? matching : successors(job, matching);
        if (targets.isEmpty()) {
            failures.reject(
                    job,
                    event,
                    "No listener has the id '" + job.listener()
                            + "' any more. Restore the id and retry, or replay the event");
        }
        return targets.stream()
                .map(target -> job.lane().equals(Lane.REPLAY) && target.state() == JobState.READY
                        ? new NewJob(target.listener(), Lane.REPLAY, JobState.READY)
                        : target)
                .toList();
    }

    /**
     * The listeners that take over from one that was renamed. If a second one is gone too, a new name may belong to work that
     * is already done, and none is safe to run.
     */
    private List<NewJob> successors(Job job, List<NewJob> matching) {
        if (listeners.find(job.listener()) != null) {
            return List.of(new NewJob(job.listener(), job.homeLane(), JobState.READY));
        }
        List<String> served = database.query(
                Sql.of("select listener from webhook_job where event_seq = ?", job.number()),
                (row, index) -> row.getString(1));
        boolean othersKnown = served.stream().allMatch(id -> id.equals(job.listener()) || listeners.find(id) != null);
        return matching.stream()
                .filter(target ->
                        othersKnown && target.state() == JobState.READY && !served.contains(target.listener()))
                .toList();
    }

    private void replace(List<Job> jobs, List<NewJob> targets) {
        NewJob first = targets.get(0);
        Sql held = Job.stillClaimed(database.dialect(), jobs);
        List<Integer> copied = targets.stream()
                .skip(1)
                .map(target -> database.update(
                        Sql.of(COPY, target.listener(), target.lane().name(), held)))
                .toList();
        int changed = database.update(Sql.of(
                CHANGE, first.listener(), first.state().name(), first.lane().name(), held));
        if (copied.stream().anyMatch(count -> count != changed)) {
            throw new ConcurrencyFailureException("A job was taken over while it was routed");
        }
    }

    private void announce(List<Job> jobs, List<NewJob> targets) {
        long dueAt = jobs.stream().mapToLong(Job::dueAt).min().orElseThrow();
        targets.stream()
                .filter(target -> target.state() == JobState.READY)
                .forEach(target -> queue.due(target.lane(), dueAt));
    }

    private record Route(String from, List<NewJob> targets) {}
}
