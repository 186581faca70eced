package dev.webhookinbox.queue;

/** A job is not this instance's to finish: another has taken it over, or its event has been discarded. */
final class ClaimLostException extends RuntimeException {

    private static final long serialVersionUID = 1L;

    ClaimLostException() {
        super("The job is no longer held by this instance");
    }
}
