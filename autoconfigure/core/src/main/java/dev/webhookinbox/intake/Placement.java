package dev.webhookinbox.intake;

import dev.webhookinbox.provider.NewEvent;
import java.util.Set;

/**
 * The key under which an event is stored, or is to be.
 *
 * @param event the event, with the id that goes with the key
 * @param key the duplicate check's key
 * @param certainty what is known of that key
 */
record Placement(NewEvent event, String key, Certainty certainty) {

    boolean isToBeInserted() {
        return certainty == Certainty.KEY_DECIDES || certainty == Certainty.WAS_FREE;
    }

    /** Whether the key is the event's for good, given the keys that have been inserted. */
    boolean isSettled(Set<String> inserted) {
        return certainty == Certainty.WAS_FREE ? inserted.contains(key) : certainty != Certainty.UNDECIDED;
    }

    enum Certainty {
        /** Whatever has the key is this event, so the unique index decides. */
        KEY_DECIDES,
        /** This event has been found under the key. */
        STORED,
        /** The key was free. If it has been taken since, that may be another event. */
        WAS_FREE,
        /** Another event of the group is about to take the key, and may lose it to this very event on another instance. */
        UNDECIDED
    }
}
