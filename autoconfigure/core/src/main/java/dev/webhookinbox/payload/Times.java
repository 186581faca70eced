package dev.webhookinbox.payload;

import java.math.BigDecimal;
import java.time.DateTimeException;
import java.time.Instant;
import java.time.LocalDateTime;
import java.time.ZoneId;
import java.time.format.DateTimeFormatter;
import java.time.format.DateTimeFormatterBuilder;
import java.time.temporal.ChronoField;
import java.time.temporal.TemporalAccessor;
import java.util.Locale;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Reads the ways in which senders write a time. */
public final class Times {

    private static final Pattern NUMBER = Pattern.compile("\\d{1,19}(\\.\\d{1,20})?");
    private static final BigDecimal THOUSAND = BigDecimal.valueOf(1000);

    /** As seconds this is the year 5138, as milliseconds 1973. */
    private static final BigDecimal TOO_LATE_FOR_SECONDS = BigDecimal.valueOf(100_000_000_000L);

    private static final DateTimeFormatter ISO = new DateTimeFormatterBuilder()
            .parseCaseInsensitive()
            .append(DateTimeFormatter.ISO_LOCAL_DATE_TIME)
            .optionalStart()
            .parseLenient()
            .appendOffset("+HH", "Z")
            .toFormatter(Locale.ROOT);

    private Times() {}

    /** A {@link WrittenTime} whose spelling has one order, or a count since 1970. The zone is for a time that has none. */
    public static @Nullable Instant parse(String text, ZoneId zone) {
        if (NUMBER.matcher(text).matches()) {
            return ofCount(new BigDecimal(text));
        }
        Instant iso = iso(text, zone);
        // Such a spelling could be read on some days only, and events with and without a time would run out of order.
        if (iso != null || WrittenDay.isSpeltEitherWay(text)) {
            return iso;
        }
        try {
            return WrittenTime.parse(text).in(zone).toInstant();
        } catch (DateTimeException e) {
            return null;
        }
    }

    /** A count since 1970, whose size tells whether it is in seconds, milliseconds, microseconds or nanoseconds. */
    public static Instant ofCount(BigDecimal count) {
        BigDecimal seconds = count;
        while (seconds.abs().compareTo(TOO_LATE_FOR_SECONDS) >= 0) {
            seconds = seconds.divide(THOUSAND);
        }
        return Instant.ofEpochSecond(
                seconds.longValue(),
                seconds.remainder(BigDecimal.ONE).movePointRight(9).longValue());
    }

    /** ISO 8601 in the years 0 to 9999, with a space allowed for the T. The zone is for a time that has none. */
    public static @Nullable Instant iso(String text, ZoneId zone) {
        if (text.length() < 16 || text.length() > 40 || text.charAt(4) != '-') {
            return null;
        }
        try {
            TemporalAccessor time = ISO.parse(text.replace(' ', 'T'));
            return time.isSupported(ChronoField.OFFSET_SECONDS)
                    ? Instant.from(time)
                    : LocalDateTime.from(time).atZone(zone).toInstant();
        } catch (DateTimeException e) {
            return null;
        }
    }
}
