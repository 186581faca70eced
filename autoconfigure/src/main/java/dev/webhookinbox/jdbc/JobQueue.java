package dev.webhookinbox.jdbc;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** Finds and claims jobs, and chooses the listeners of events that have none yet. */
public final class JobQueue {

    private static final String NEXT_LANE = """
            select lane, listener, due_at from webhook_job
            where %s and state = 'READY' and lane > ?
            order by state, lane, due_at, event_seq limit 1""".formatted(JobState.BY_QUEUE_INDEX);

    private final Database database;

    public JobQueue(Database database) {
        this.database = database;
    }

    /** The first job of each lane: one index probe a lane, however long the backlog is. */
    public List<DueJob> heads() {
        List<DueJob> heads = new ArrayList<>();
        for (Optional<DueJob> head = headAfter("");
                head.isPresent();
                head = headAfter(head.get().lane())) {
            heads.add(head.get());
        }
        return heads;
    }

    private Optional<DueJob> headAfter(String lane) {
        return database
                .dialect()
                .inIndexOrder(database, NEXT_LANE, List.of(lane), (row, index) -> DueJob.read(row))
                .stream()
                .findFirst();
    }

    public List<Job> claim(Claim claim, long leaseId) {
        return database.dialect().claim(database, claim, leaseId);
    }

    /** The job's event, or nothing if its row is gone. */
    public Optional<StoredEvent> content(Job job) {
        return job.content() != null
                ? Optional.of(job.content())
                : StoredEvent.find(database, job.event().number());
    }

    /** The listeners that have a job on the event. */
    public List<String> listenersOf(EventRef event) {
        return database.sql()
                .sql("select listener from webhook_job where event_seq = ?")
                .param(event.number())
                .query((row, index) -> row.getString(1))
                .list();
    }

    /** Replaces each job by jobs for the given listeners, in its place in the order. With none, the event is ignored. */
    public List<DueJob> route(List<Route> routes) {
        return database.transaction(sql -> {
            List<PortableStatements.NewJob> jobs = new ArrayList<>();
            for (Route route : routes) {
                Job job = route.job();
                if (sql.sql("delete from webhook_job where " + Job.HELD)
                                .params(job.held())
                                .update()
                        == 1) {
                    route.placements()
                            .forEach(placement ->
                                    jobs.add(new PortableStatements.NewJob(job.event(), placement, job.dueAt())));
                }
            }
            PortableStatements.insertJobs(database, jobs);
            return jobs.stream()
                    .filter(job -> job.placement().state() == JobState.READY)
                    .map(job ->
                            new DueJob(job.placement().lane(), job.placement().listener(), job.dueAt()))
                    .toList();
        });
    }

    /** Moves the due jobs of a lane that no instance is working on to the routing lane, and returns how many. */
    public int reroute(String lane) {
        boolean served = !database.sql()
                .sql("select event_seq from webhook_job where " + JobState.BY_QUEUE_INDEX
                        + " and state = 'CLAIMED' and lane = ? limit 1")
                .param(lane)
                .query(Long.class)
                .list()
                .isEmpty();
        return served
                ? 0
                : database.transaction(sql -> sql.sql("update webhook_job set lane = ? where " + JobState.BY_QUEUE_INDEX
                                + " and state = 'READY' and lane = ? and due_at <= ?")
                        .params(Lanes.ROUTE, lane, database.clock().now())
                        .update());
    }

    public record Route(Job job, List<String> listeners) {

        List<Placement> placements() {
            if (listeners.isEmpty()) {
                return List.of(Placement.IGNORED);
            }
            boolean replay = job.lane().equals(Lanes.REPLAY);
            return listeners.stream()
                    .map(listener -> new Placement(
                            listener,
                            replay ? Lanes.REPLAY : Lanes.of(job.event().provider(), listener),
                            JobState.READY,
                            null))
                    .toList();
        }
    }
}
