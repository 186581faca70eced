package dev.webhookinbox.listener.binding;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.annotation.JsonFormat;
import java.time.DateTimeException;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.OffsetDateTime;
import java.time.ZoneId;
import java.time.ZonedDateTime;
import java.util.Calendar;
import java.util.Date;
import java.util.Map;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import tools.jackson.core.JacksonException;
import tools.jackson.core.JsonParser;
import tools.jackson.core.JsonToken;
import tools.jackson.databind.BeanProperty;
import tools.jackson.databind.DeserializationContext;
import tools.jackson.databind.ValueDeserializer;
import tools.jackson.databind.deser.jdk.DateBasedDeserializer;
import tools.jackson.databind.deser.std.DelegatingDeserializer;
import tools.jackson.databind.ext.javatime.deser.InstantDeserializer;
import tools.jackson.databind.ext.javatime.deser.LocalDateDeserializer;
import tools.jackson.databind.ext.javatime.deser.LocalDateTimeDeserializer;
import tools.jackson.databind.util.StdDateFormat;
import tools.jackson.databind.util.TokenBuffer;

/**
 * Reads times by {@link TimeValues}, except where the user's format or settings say how. Jackson then builds the
 * result, so that its settings for zones and precision apply.
 */
final class TimeDeserializer extends DelegatingDeserializer {

    /** Other instances of these classes carry a format of the application's. */
    private static final Map<Class<?>, ValueDeserializer<?>> STANDARD = Map.of(
            Instant.class, InstantDeserializer.INSTANT,
            OffsetDateTime.class, InstantDeserializer.OFFSET_DATE_TIME,
            ZonedDateTime.class, InstantDeserializer.ZONED_DATE_TIME,
            LocalDateTime.class, LocalDateTimeDeserializer.INSTANCE,
            LocalDate.class, LocalDateDeserializer.INSTANCE);

    /** Jackson reads a number as a count of days, and one of up to five digits can be nothing else. */
    private static final Pattern EPOCH_DAY = Pattern.compile("-?\\d{1,5}");

    private final Class<?> type;
    private final ExplicitSettings explicit;
    private final JsonFormat.Value format;

    TimeDeserializer(ValueDeserializer<?> jackson, Class<?> type, ExplicitSettings explicit) {
        this(jackson, type, explicit, JsonFormat.Value.empty());
    }

    private TimeDeserializer(
            ValueDeserializer<?> jackson, Class<?> type, ExplicitSettings explicit, JsonFormat.Value format) {
        super(jackson);
        this.type = type;
        this.explicit = explicit;
        this.format = format;
    }

    static boolean handles(Class<?> type) {
        return STANDARD.containsKey(type) || Date.class.isAssignableFrom(type) || Calendar.class.isAssignableFrom(type);
    }

    static boolean canWrap(ValueDeserializer<?> deserializer, Class<?> type) {
        return deserializer.equals(STANDARD.get(type))
                || (deserializer instanceof DateBasedDeserializer<?>
                        && deserializer.getClass().getName().startsWith("tools.jackson.databind."));
    }

    @Override
    protected ValueDeserializer<?> newDelegatingInstance(ValueDeserializer<?> jackson) {
        return new TimeDeserializer(jackson, type, explicit, format);
    }

    @Override
    public ValueDeserializer<?> createContextual(DeserializationContext context, @Nullable BeanProperty property) {
        return new TimeDeserializer(
                context.handleSecondaryContextualization(_delegatee, property, context.constructType(type)),
                type,
                explicit,
                requireNonNullElse(findFormatOverrides(context, property, type), JsonFormat.Value.empty()));
    }

    @Override
    public @Nullable Object deserialize(JsonParser parser, DeserializationContext context) {
        boolean number = parser.currentToken().isNumeric();
        String text = number || parser.hasToken(JsonToken.VALUE_STRING)
                ? parser.getString().strip()
                : "";
        boolean count = number || TimeValues.isCount(text);
        if (text.isEmpty() || (count && hasOwnUnit(text, number)) || (!number && hasOwnFormat(context))) {
            return super.deserialize(parser, context);
        }
        if (!count && !isLegacy()) {
            try {
                return super.deserialize(parser, context);
            } catch (JacksonException notIso) {
                // It may be another spelling.
            }
        }
        try {
            return isLegacy() ? legacy(text, parser, context) : modern(text, parser, context);
        } catch (DateTimeException e) {
            // Mail's dates may name an American zone, which Jackson knows for these types.
            return isLegacy() && Character.isLetter(text.charAt(0))
                    ? super.deserialize(parser, context)
                    : context.handleWeirdStringValue(type, text, "%s", e.getMessage());
        }
    }

    private boolean isLegacy() {
        return !STANDARD.containsKey(type);
    }

    private boolean hasOwnUnit(String text, boolean number) {
        return format.getShape().isNumeric()
                || format.getFeature(JsonFormat.Feature.READ_DATE_TIMESTAMPS_AS_NANOSECONDS) != null
                || (explicit.fixedTimeUnit() && !isLegacy() && type != LocalDate.class && type != LocalDateTime.class)
                || (type == LocalDate.class && number && EPOCH_DAY.matcher(text).matches());
    }

    private boolean hasOwnFormat(DeserializationContext context) {
        return format.hasPattern()
                || Boolean.FALSE.equals(format.getLenient())
                || (isLegacy() && !(context.getConfig().getDateFormat() instanceof StdDateFormat));
    }

    private ZoneId zone(DeserializationContext context) {
        if (format.hasTimeZone()) {
            return format.getTimeZone().toZoneId();
        }
        // Jackson reads a Date with no zone in the mapper's zone, and refuses the other types.
        return isLegacy() && context.getConfig().hasExplicitTimeZone()
                ? context.getTimeZone().toZoneId()
                : Jackson3Binder.origin(context).zone();
    }

    private Object modern(String text, JsonParser parser, DeserializationContext context) {
        ZoneId zone = zone(context);
        if (type == LocalDate.class) {
            return TimeValues.localDate(text, zone);
        }
        TokenBuffer iso = context.bufferForInputBuffering(parser);
        if (type == LocalDateTime.class) {
            iso.writeString(TimeValues.localDateTime(text, zone).toString());
        } else {
            ZonedDateTime time = TimeValues.instant(text, zone);
            iso.writeString(
                    type == Instant.class
                            ? time.toInstant().toString()
                            : type == ZonedDateTime.class
                                    ? time.toString()
                                    : time.toOffsetDateTime().toString());
        }
        ValueDeserializer<?> jackson = format.hasPattern() ? requireNonNull(STANDARD.get(type)) : _delegatee;
        return jackson.deserialize(iso.asParserOnFirstToken(context), context);
    }

    private Object legacy(String text, JsonParser parser, DeserializationContext context) {
        ZoneId zone = zone(context);
        ZonedDateTime time = TimeValues.isDay(text)
                ? TimeValues.localDate(text, zone).atStartOfDay(zone)
                : TimeValues.instant(text, zone);
        TokenBuffer millis = context.bufferForInputBuffering(parser);
        millis.writeNumber(time.toInstant().toEpochMilli());
        return super.deserialize(millis.asParserOnFirstToken(context), context);
    }
}
