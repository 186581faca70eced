package dev.webhookinbox.support;

import java.util.List;
import java.util.Objects;
import java.util.StringJoiner;
import java.util.stream.Stream;

/** Describes exceptions, whose messages may be huge or may quote a sender. */
public final class Failures {

    private static final int MAX_MESSAGE = 1000;
    private static final int MAX_CAUSES = 5;
    private static final int MAX_FRAMES = 12;

    private Failures() {}

    /** The root cause on one line. */
    public static String summary(Throwable failure) {
        List<Throwable> causes = causes(failure);
        return headline(causes.get(causes.size() - 1));
    }

    /** A stack trace of bounded size, in which no message can start a line. */
    public static String trace(Throwable failure) {
        StringJoiner trace = new StringJoiner("\nCaused by: ");
        for (Throwable cause : causes(failure)) {
            StringBuilder part = new StringBuilder(headline(cause));
            Stream.of(cause.getStackTrace())
                    .limit(MAX_FRAMES)
                    .forEach(frame -> part.append("\n\tat ").append(frame));
            trace.add(part);
        }
        return trace.toString();
    }

    private static List<Throwable> causes(Throwable failure) {
        return Stream.iterate(failure, Objects::nonNull, Throwable::getCause)
                .limit(MAX_CAUSES)
                .toList();
    }

    private static String headline(Throwable failure) {
        String name = failure.getClass().getName();
        try {
            String message = failure.getMessage();
            return message == null ? name : name + ": " + Text.loggable(message, MAX_MESSAGE);
        } catch (RuntimeException e) {
            return name;
        }
    }
}
