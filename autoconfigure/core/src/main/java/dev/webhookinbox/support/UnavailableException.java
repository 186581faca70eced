package dev.webhookinbox.support;

import org.jspecify.annotations.Nullable;

/** A request cannot be dealt with now, through no fault of its own. The sender is asked to retry. */
public final class UnavailableException extends Exception {

    private static final long serialVersionUID = 1L;

    public UnavailableException(String reason, @Nullable Throwable cause) {
        super(reason, cause, false, false);
    }

    /** The reason and its root cause, as one safe log line. */
    public String reason() {
        Throwable cause = getCause();
        return getMessage() + (cause == null ? "" : ": " + Failures.summary(cause));
    }
}
