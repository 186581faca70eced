package dev.webhookinbox.queue;

import dev.webhookinbox.jdbc.DatabaseClock;
import dev.webhookinbox.jdbc.DueJob;
import dev.webhookinbox.jdbc.Handover;
import dev.webhookinbox.jdbc.Job;
import dev.webhookinbox.jdbc.JobState;
import dev.webhookinbox.jdbc.Lanes;
import dev.webhookinbox.jdbc.NewEvent;
import dev.webhookinbox.jdbc.Placement;
import dev.webhookinbox.listener.Listeners;
import java.util.List;

/** The dispatcher's side of storing an event: it picks the listeners, and claims what can start at once. */
public final class Intake implements Handover {

    private final Listeners listeners;
    private final Board board;
    private final Leases leases;
    private final DatabaseClock clock;

    public Intake(Listeners listeners, Board board, LeaseKeeper keeper, DatabaseClock clock) {
        this.listeners = listeners;
        this.board = board;
        this.leases = keeper.leases();
        this.clock = clock;
    }

    @Override
    public List<Placement> place(NewEvent event) {
        List<String> ids = listeners.of(event.provider(), event.type());
        return ids.isEmpty()
                ? List.of(Placement.IGNORED)
                : ids.stream().map(id -> place(event, id)).toList();
    }

    /** A job that is stored as claimed saves the claim's round trip and its update. */
    private Placement place(NewEvent event, String listener) {
        String lane = Lanes.of(event.provider(), listener);
        if (event.orderingKey() == null && board.promise(lane, listener)) {
            Long lease = leases.beginClaim(clock.now());
            if (lease != null) {
                return new Placement(listener, lane, JobState.CLAIMED, lease);
            }
            board.withdraw(lane, listener);
        }
        return new Placement(listener, lane, JobState.READY, null);
    }

    @Override
    public void claimed(List<Job> jobs) {
        jobs.forEach(job -> leases.endClaim(job.leaseId(), List.of(job)));
        if (!board.add(jobs)) {
            leases.letGo(jobs);
        }
    }

    @Override
    public void cancelled(Placement placement) {
        if (placement.leaseId() != null) {
            leases.endClaim(placement.leaseId(), List.of());
            board.withdraw(placement.lane(), placement.listener());
        }
    }

    @Override
    public void due(DueJob job) {
        board.due(job);
    }
}
