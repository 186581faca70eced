package dev.webhookinbox.binding;

import java.lang.reflect.Type;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The application's JSON library. Everything else in this package works with any that implements this. */
public interface JsonBinder {

    /**
     * Binds one JSON value.
     *
     * @throws MismatchException if the value does not fit the type
     */
    @Nullable
    Object read(byte[] json, Type type, Origin origin);

    /** Whether the library could construct the type from some value. */
    boolean canConstruct(Type type);

    /** Jackson reports a type that it can never construct with another exception than content that does not fit. */
    default boolean failsWith(Class<? extends Exception> cause, Type type) {
        try {
            read(new byte[] {'{', '}'}, type, new Origin(ZoneOffset.UTC, false));
            return false;
        } catch (RuntimeException e) {
            return cause.isInstance(e.getCause());
        }
    }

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

        /** The path has the names and indexes that lead to the value. */
        public MismatchException(@Nullable String reason, Stream<?> path, @Nullable Throwable cause) {
            super(
                    reason
                            + path.map(step -> "/" + step)
                                    .reduce(String::concat)
                                    .map(place -> " (at " + place + ")")
                                    .orElse(""),
                    cause);
        }
    }
}
