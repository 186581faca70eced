package dev.webhookinbox.support;

import java.util.List;
import java.util.Objects;
import java.util.StringJoiner;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Describes exceptions, whose messages may be huge or may quote a sender. */
public final class Failures {

    private static final int MAX_MESSAGE = 1000;
    private static final int MAX_CAUSES = 5;
    private static final int MAX_FRAMES = 12;
    private static final int ORIGIN_FRAMES = 3;
    private static final Pattern LINE_BREAK = Pattern.compile("\\R");
    private static final String ESCAPED_BREAK = "\\n";

    private Failures() {}

    /** The root cause on one line. */
    public static String summary(Throwable failure) {
        List<Throwable> causes = causes(failure);
        return headline(causes.get(causes.size() - 1), ESCAPED_BREAK);
    }

    /** A stack trace of bounded size for the log, in which no message can start a line. */
    public static String trace(Throwable failure) {
        return trace(failure, ESCAPED_BREAK);
    }

    /** The same trace for storing and showing. A message keeps its lines, behind a margin that marks them. */
    public static String report(Throwable failure) {
        return trace(failure, "\n    | ");
    }

    private static String trace(Throwable failure, String lineBreak) {
        StringJoiner trace = new StringJoiner("\nCaused by: ");
        for (Throwable cause : causes(failure)) {
            StringBuilder part = new StringBuilder(headline(cause, lineBreak));
            Stream.of(cause.getStackTrace())
                    .limit(MAX_FRAMES)
                    .forEach(frame -> part.append("\n\tat ").append(frame));
            trace.add(part);
        }
        return trace.toString();
    }

    /** What failures with one cause have in common, whatever their messages: the exceptions' classes and where they were thrown. */
    public static String origin(Throwable failure) {
        return causes(failure).stream()
                .map(cause -> cause.getClass().getName()
                        + Stream.of(cause.getStackTrace()).limit(ORIGIN_FRAMES).toList())
                .collect(Collectors.joining());
    }

    /** The first of the failure and its causes that is of this type. */
    public static <T> @Nullable T find(Throwable failure, Class<T> type) {
        return Stream.iterate(failure, Objects::nonNull, Throwable::getCause)
                .limit(2 * MAX_CAUSES)
                .filter(type::isInstance)
                .map(type::cast)
                .findFirst()
                .orElse(null);
    }

    private static List<Throwable> causes(Throwable failure) {
        return Stream.iterate(failure, Objects::nonNull, Throwable::getCause)
                .limit(MAX_CAUSES)
                .toList();
    }

    private static String headline(Throwable failure, String lineBreak) {
        String name = failure.getClass().getName();
        try {
            String message = failure.getMessage();
            return message == null
                    ? name
                    : name + ": "
                            + LINE_BREAK
                                    .splitAsStream(Text.shortened(message, MAX_MESSAGE))
                                    .map(line -> Text.loggable(line.replace('\t', ' '), MAX_MESSAGE))
                                    .collect(Collectors.joining(lineBreak));
        } catch (RuntimeException e) {
            return name;
        }
    }
}
