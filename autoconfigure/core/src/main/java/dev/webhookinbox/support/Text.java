package dev.webhookinbox.support;

import java.time.Duration;
import java.time.temporal.ChronoUnit;
import java.util.function.IntPredicate;
import java.util.stream.Stream;
import org.springframework.boot.convert.DurationStyle;

/** Makes a sender's text safe for where it is going. */
public final class Text {

    private static final int LOG_LENGTH = 200;

    private Text() {}

    /** For a text column: PostgreSQL refuses NUL, and no database takes half a surrogate pair. */
    public static String storable(String text) {
        return replacing(text, c -> c == 0);
    }

    /** For a log line: short, and with no way to start a new line or to steer a terminal. */
    public static String loggable(String text) {
        return loggable(text, LOG_LENGTH);
    }

    static String loggable(String text, int length) {
        return replacing(shortened(text, length), c -> Character.isISOControl(c) || c == 0x2028 || c == 0x2029);
    }

    /** A duration as it would be written in a setting, in the largest unit that holds it. */
    public static String of(Duration duration) {
        return Stream.of(ChronoUnit.DAYS, ChronoUnit.HOURS, ChronoUnit.MINUTES, ChronoUnit.SECONDS)
                .filter(unit -> duration.toMillis() % unit.getDuration().toMillis() == 0)
                .map(unit -> DurationStyle.SIMPLE.print(duration, unit))
                .findFirst()
                .orElse(duration.toMillis() + "ms");
    }

    public static String shortened(String text, int length) {
        if (text.length() <= length) {
            return text;
        }
        int end = Character.isHighSurrogate(text.charAt(length - 2)) ? length - 2 : length - 1;
        return text.substring(0, end) + "…";
    }

    private static String replacing(String text, IntPredicate unwanted) {
        StringBuilder result = null;
        for (int i = 0; i < text.length(); ) {
            int c = text.codePointAt(i);
            if (unwanted.test(c) || (c >= Character.MIN_SURROGATE && c <= Character.MAX_SURROGATE)) {
                result = result == null ? new StringBuilder(text) : result;
                result.setCharAt(i, '\uFFFD');
            }
            i += Character.charCount(c);
        }
        return result == null ? text : result.toString();
    }
}
