package dev.webhookinbox.binding;

import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.annotation.JsonFormat;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.OffsetDateTime;
import java.time.ZoneId;
import java.time.ZonedDateTime;
import java.util.Calendar;
import java.util.Date;
import java.util.Set;
import java.util.TimeZone;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Decides how one property's time is read: by {@link TimeValues}, except where the user's format or settings say how.
 *
 * @param type the property's type
 * @param explicit the application's settings
 * @param format the property's format
 */
public record TimeRule(Class<?> type, ExplicitSettings explicit, JsonFormat.Value format) {

    private static final Set<Class<?>> MODERN =
            Set.of(Instant.class, OffsetDateTime.class, ZonedDateTime.class, LocalDateTime.class, LocalDate.class);

    /** Jackson reads a number as a count of days, and one of up to five digits can be nothing else. */
    private static final Pattern EPOCH_DAY = Pattern.compile("-?\\d{1,5}");

    private static final Pattern MAIL = Pattern.compile("\\p{L}+, +\\d+ +\\p{L}+ +\\d+ +\\d+:");

    static boolean handles(Class<?> type) {
        return MODERN.contains(type) || Date.class.isAssignableFrom(type) || Calendar.class.isAssignableFrom(type);
    }

    public TimeRule with(JsonFormat.@Nullable Value other) {
        return new TimeRule(type, explicit, requireNonNullElse(other, JsonFormat.Value.empty()));
    }

    boolean isLegacy() {
        return !MODERN.contains(type);
    }

    /** The text is empty for a value that is neither a string nor a number. */
    public Reader readerOf(String text, boolean number, boolean mapperHasDateFormat) {
        boolean count = number || TimeValues.isCount(text);
        boolean ownFormat =
                format.hasPattern() || Boolean.FALSE.equals(format.getLenient()) || (isLegacy() && mapperHasDateFormat);
        if (text.isEmpty() || (count && hasOwnUnit(text, number)) || (!number && ownFormat)) {
            return Reader.JACKSON;
        }
        return count || isLegacy() ? Reader.WE : Reader.JACKSON_FIRST;
    }

    private boolean hasOwnUnit(String text, boolean number) {
        return format.getShape().isNumeric()
                || format.getFeature(JsonFormat.Feature.READ_DATE_TIMESTAMPS_AS_NANOSECONDS) != null
                || (explicit.fixedTimeUnit() && !isLegacy() && type != LocalDate.class && type != LocalDateTime.class)
                || (type == LocalDate.class && number && EPOCH_DAY.matcher(text).matches());
    }

    /** Mail's dates may name an American zone, which Jackson knows for the legacy types. */
    public boolean mayBeKnownToJackson(String text) {
        return isLegacy() && MAIL.matcher(text).lookingAt();
    }

    /**
     * The time in a form from which Jackson builds the result, so that its settings for zones and precision apply: ISO text, or
     * milliseconds for a legacy type.
     *
     * @param mapperZone the zone that the application has set on its mapper, if it has
     */
    public Object normalized(String text, @Nullable TimeZone mapperZone, ZoneId providerZone) {
        // Jackson reads a Date with no zone in the mapper's zone, and refuses the other types.
        TimeZone chosen = format.hasTimeZone() ? format.getTimeZone() : isLegacy() ? mapperZone : null;
        ZoneId zone = chosen == null ? providerZone : chosen.toZoneId();
        if (type == LocalDate.class) {
            return TimeValues.localDate(text, zone).toString();
        }
        if (type == LocalDateTime.class) {
            return TimeValues.localDateTime(text, zone).toString();
        }
        ZonedDateTime time = isLegacy() && TimeValues.isDay(text)
                ? TimeValues.localDate(text, zone).atStartOfDay(zone)
                : TimeValues.instant(text, zone);
        if (isLegacy()) {
            return time.toInstant().toEpochMilli();
        }
        return (type == Instant.class ? time.toInstant() : type == ZonedDateTime.class ? time : time.toOffsetDateTime())
                .toString();
    }

    /** Who reads a value. */
    public enum Reader {
        JACKSON,
        /** It is ISO text unless Jackson refuses it. */
        JACKSON_FIRST,
        WE
    }
}
