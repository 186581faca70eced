package dev.webhookinbox.listener.method;

import java.lang.reflect.UndeclaredThrowableException;

/** Carries a listener's checked exception through the transaction and the interceptors. */
public final class CheckedFailure extends UndeclaredThrowableException {

    private static final long serialVersionUID = 1L;

    private CheckedFailure(Throwable cause) {
        super(cause);
    }

    /** Returns what to throw. An error is thrown at once. */
    public static RuntimeException unchecked(Throwable failure) {
        if (failure instanceof Error error) {
            throw error;
        }
        return failure instanceof RuntimeException unchecked ? unchecked : new CheckedFailure(failure);
    }

    public static Throwable unwrap(Throwable thrown) {
        return thrown instanceof CheckedFailure checked ? checked.getUndeclaredThrowable() : thrown;
    }
}
