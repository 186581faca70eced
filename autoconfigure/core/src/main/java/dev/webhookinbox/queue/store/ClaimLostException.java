package dev.webhookinbox.queue.store;

/** A job is not this instance's to finish: another has taken it over, or its event has been discarded. */
public final class ClaimLostException extends RuntimeException {

    private static final long serialVersionUID = 1L;

    public ClaimLostException() {
        super("The job is no longer held by this instance");
    }
}
