package dev.webhookinbox.jdbc;

import java.util.List;

/** What the store tells this instance's dispatcher, so that new work starts at once and not at the next poll. */
public interface Handover {

    /** For an instance that only receives: it may not have the listeners, so it leaves the choice to one that has. */
    Handover NONE = new Handover() {
        @Override
        public List<Placement> place(NewEvent event) {
            return List.of(Placement.UNROUTED);
        }

        @Override
        public void claimed(List<Job> jobs) {}

        @Override
        public void cancelled(Placement placement) {}

        @Override
        public void due(DueJob job) {}
    };

    /** Chooses an event's jobs. Each one that is placed as claimed is later reported as claimed or as cancelled. */
    List<Placement> place(NewEvent event);

    void claimed(List<Job> jobs);

    /** The event was a duplicate, or could not be stored. */
    void cancelled(Placement placement);

    void due(DueJob job);
}
