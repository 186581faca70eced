package dev.webhookinbox.binding;

import dev.webhookinbox.payload.Times;
import dev.webhookinbox.payload.WrittenDay;
import dev.webhookinbox.payload.WrittenTime;
import java.math.BigDecimal;
import java.time.DateTimeException;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.time.ZonedDateTime;
import java.time.format.DateTimeFormatter;
import java.util.function.Function;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Reads a value as a time, or throws a {@link DateTimeException} that says why it has no reading or more than one. */
final class TimeValues {

    private static final Pattern COUNT = Pattern.compile("[+-]?\\d{1,40}(\\.\\d{1,40})?([eE][+-]?\\d{1,2})?");
    private static final BigDecimal LARGEST_COUNT = BigDecimal.TEN.pow(20);

    /** A date, or a date and time, with no separators. As a count it would be in 1970, or 500 years away. */
    private static final Pattern PACKED = Pattern.compile(
            "(19|2[01])\\d\\d(0[1-9]|1[0-2])(0[1-9]|[12]\\d|3[01])(([01]\\d|2[0-3])[0-5]\\d[0-5]\\d(\\d{3})?)?");

    private TimeValues() {}

    static boolean isCount(String text) {
        return COUNT.matcher(text).matches();
    }

    static boolean isDay(String text) {
        return day(text) != null;
    }

    /** The date, if the text is one and nothing more. */
    private static @Nullable LocalDate day(String text) {
        WrittenDay day = isCount(text) ? null : WrittenDay.atStartOf(text);
        return day != null && day.rest().isEmpty() ? day.date() : null;
    }

    static ZonedDateTime instant(String text, ZoneId zone) {
        if (isDay(text)) {
            throw new DateTimeException("it has no time of day");
        }
        return isCount(text)
                ? count(text).atZone(ZoneOffset.UTC)
                : WrittenTime.parse(text).in(zone);
    }

    private static Instant count(String text) {
        if (PACKED.matcher(text).matches()) {
            throw new DateTimeException("it could be a date or a count since 1970");
        }
        BigDecimal count = new BigDecimal(text);
        if (count.abs().compareTo(LARGEST_COUNT) >= 0) {
            throw new DateTimeException("it is too large for a count since 1970");
        }
        return Times.ofCount(count);
    }

    static LocalDateTime localDateTime(String text, ZoneId zone) {
        return local(text, zone, time -> time);
    }

    static LocalDate localDate(String text, ZoneId zone) {
        if (text.length() == 8 && PACKED.matcher(text).matches()) {
            return LocalDate.parse(text, DateTimeFormatter.BASIC_ISO_DATE);
        }
        LocalDate day = day(text);
        return day != null ? day : local(text, zone, LocalDateTime::toLocalDate);
    }

    /** A time with an offset has one local reading only where the provider's zone agrees with it. */
    private static <T> T local(String text, ZoneId zone, Function<LocalDateTime, T> part) {
        if (isCount(text) || isDay(text)) {
            return part.apply(instant(text, zone).withZoneSameInstant(zone).toLocalDateTime());
        }
        WrittenTime time = WrittenTime.parse(text);
        T written = part.apply(time.local());
        if (time.zone() != null
                && !written.equals(
                        part.apply(time.in(zone).withZoneSameInstant(zone).toLocalDateTime()))) {
            throw new DateTimeException(
                    "it could be meant as it is written or in " + zone + "; use Instant or OffsetDateTime");
        }
        return written;
    }
}
