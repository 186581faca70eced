package dev.webhookinbox.listener.binding;

import java.lang.reflect.Type;
import java.time.ZoneId;
import org.jspecify.annotations.Nullable;

/** The application's JSON library. Everything else in this package works with any that implements this. */
interface JsonBinder {

    /**
     * Binds one JSON value.
     *
     * @throws MismatchException if the value does not fit the type
     */
    @Nullable
    Object read(byte[] json, Type type, Origin origin);

    /** Whether the library could construct the type from some value. */
    boolean canConstruct(Type type);

    /**
     * Where a value came from.
     *
     * @param zone the provider's zone, for times that have none
     * @param form whether it was a form or XML, which cannot say that its one value is a list
     */
    record Origin(ZoneId zone, boolean form) {}

    /** A value does not fit its type. The message says why. */
    final class MismatchException extends RuntimeException {

        private static final long serialVersionUID = 1L;

        MismatchException(@Nullable String reason, @Nullable Throwable cause) {
            super(reason, cause);
        }
    }
}
