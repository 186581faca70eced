package dev.webhookinbox.payload;

import static java.util.Objects.requireNonNullElse;

import java.text.ParsePosition;
import java.time.DateTimeException;
import java.time.Instant;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.time.ZonedDateTime;
import java.time.format.DateTimeFormatter;
import java.time.format.DateTimeFormatterBuilder;
import java.time.format.ResolverStyle;
import java.time.temporal.ChronoField;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * A date and a time of day as a sender wrote them. Only spellings with one reading are known: none that could have its
 * day and month either way round, and no zone abbreviation such as CST.
 *
 * @param local the date and time
 * @param zone the offset or region, if the text has one
 */
public record WrittenTime(LocalDateTime local, @Nullable ZoneId zone) {

    private static final int MAX_LENGTH = 80;

    /** Each reads the start of what follows the date. After that comes the zone. */
    private static final DateTimeFormatter CLOCK = clock("H:mm[:ss]", "");

    private static final DateTimeFormatter TWELVE_HOUR_CLOCK = clock("h:mm[:ss]", "[ ]a");
    private static final Pattern TWELVE_HOURS = Pattern.compile("(?i)[\\d:.]+ ?[AP]M\\b");
    private static final Pattern BEFORE_THE_CLOCK = Pattern.compile("(?i)^(T ?|,? (at )?)");
    private static final Pattern PACKED = Pattern.compile("(?i)^(\\d{4})(\\d\\d)(\\d\\d)T(\\d\\d)(\\d\\d)(\\d\\d)");

    /** As X's API writes it, with the year after the offset. */
    private static final Pattern YEAR_LAST = Pattern.compile("(\\w{3}) (\\w{3}) (\\d\\d) ([\\d:]{8}) (\\S+) (\\d{4})");

    /** As .NET writes it: milliseconds in UTC, whatever offset follows. */
    private static final Pattern DOT_NET = Pattern.compile("/Date\\((-?\\d{1,14})([+-]\\d{4})?\\)/");

    /** A name after an offset, as Go and Java add one, says nothing more about the instant. */
    private static final Pattern OFFSET = Pattern.compile("([Zz]|[+-][\\d:]{2,8})( \\(?[A-Z]{2,5}\\)?|\\[[\\w/+-]+])?");

    private static DateTimeFormatter clock(String pattern, String suffix) {
        return new DateTimeFormatterBuilder()
                .parseCaseInsensitive()
                .appendPattern(pattern)
                .optionalStart()
                .appendFraction(ChronoField.NANO_OF_SECOND, 1, 9, true)
                .optionalEnd()
                .appendPattern(suffix)
                .toFormatter(Locale.ENGLISH)
                .withResolverStyle(ResolverStyle.STRICT);
    }

    /** Throws a {@link DateTimeException} that says why the text is no time. */
    public static WrittenTime parse(String text) {
        if (text.length() <= MAX_LENGTH) {
            Matcher dotNet = DOT_NET.matcher(text);
            if (dotNet.matches()) {
                Instant instant = Instant.ofEpochMilli(Long.parseLong(dotNet.group(1)));
                return new WrittenTime(LocalDateTime.ofInstant(instant, ZoneOffset.UTC), ZoneOffset.UTC);
            }
            String usual = YEAR_LAST.matcher(text).replaceFirst("$1, $3 $2 $6 $4 $5");
            WrittenDay day = WrittenDay.atStartOf(PACKED.matcher(usual).replaceFirst("$1-$2-$3T$4:$5:$6"));
            String time = BEFORE_THE_CLOCK
                    .matcher(day == null ? "" : day.rest())
                    .replaceFirst("")
                    .replaceFirst("(?<=\\d),(?=\\d)", ".");
            DateTimeFormatter clock = TWELVE_HOURS.matcher(time).lookingAt() ? TWELVE_HOUR_CLOCK : CLOCK;
            if (day != null && clock.parseUnresolved(time, new ParsePosition(0)) != null) {
                ParsePosition end = new ParsePosition(0);
                LocalDateTime local = day.date().atTime(LocalTime.from(clock.parse(time, end)));
                return new WrittenTime(
                        local, zone(time.substring(end.getIndex()).strip()));
            }
        }
        throw new DateTimeException("it is no time in a known spelling");
    }

    private static @Nullable ZoneId zone(String text) {
        Matcher offset = OFFSET.matcher(text);
        if (offset.matches()) {
            return ZoneOffset.of(offset.group(1).toUpperCase(Locale.ROOT));
        }
        if (text.contains("/") || text.startsWith("UT") || text.startsWith("GMT")) {
            return ZoneId.of(text);
        }
        if (text.isEmpty()) {
            return null;
        }
        throw new DateTimeException(
                "'" + text + "' is no offset or region, and an abbreviation can stand for several zones");
    }

    /** In its own zone, or else in the given one. Refuses a time that a change of the clocks skips or repeats. */
    public ZonedDateTime in(ZoneId fallback) {
        ZoneId known = requireNonNullElse(zone, fallback);
        int readings = known.getRules().getValidOffsets(local).size();
        if (readings != 1) {
            throw new DateTimeException(local + (readings == 0 ? " does not exist in " : " happens twice in ") + known);
        }
        return local.atZone(known);
    }
}
