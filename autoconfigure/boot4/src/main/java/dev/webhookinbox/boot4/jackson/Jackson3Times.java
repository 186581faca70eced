package dev.webhookinbox.boot4.jackson;

import dev.webhookinbox.binding.TimeRule;
import java.time.DateTimeException;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.OffsetDateTime;
import java.time.ZonedDateTime;
import java.util.Map;
import java.util.TimeZone;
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

/** Applies the {@link TimeRule} around Jackson's own deserializer. */
final class Jackson3Times extends DelegatingDeserializer {

    /** Other instances of these classes carry a format of the application's. */
    private static final Map<Class<?>, ValueDeserializer<?>> STANDARD = Map.of(
            Instant.class, InstantDeserializer.INSTANT,
            OffsetDateTime.class, InstantDeserializer.OFFSET_DATE_TIME,
            ZonedDateTime.class, InstantDeserializer.ZONED_DATE_TIME,
            LocalDateTime.class, LocalDateTimeDeserializer.INSTANCE,
            LocalDate.class, LocalDateDeserializer.INSTANCE);

    private final TimeRule rule;

    Jackson3Times(ValueDeserializer<?> jackson, TimeRule rule) {
        super(jackson);
        this.rule = rule;
    }

    static boolean canWrap(ValueDeserializer<?> deserializer, Class<?> type) {
        return deserializer.equals(STANDARD.get(type))
                || (deserializer instanceof DateBasedDeserializer<?>
                        && deserializer.getClass().getName().startsWith("tools.jackson.databind."));
    }

    @Override
    protected ValueDeserializer<?> newDelegatingInstance(ValueDeserializer<?> jackson) {
        return new Jackson3Times(jackson, rule);
    }

    @Override
    public ValueDeserializer<?> createContextual(DeserializationContext context, @Nullable BeanProperty property) {
        return new Jackson3Times(
                context.handleSecondaryContextualization(_delegatee, property, context.constructType(rule.type())),
                rule.with(findFormatOverrides(context, property, rule.type())));
    }

    @Override
    public @Nullable Object deserialize(JsonParser parser, DeserializationContext context) {
        boolean number = parser.currentToken().isNumeric();
        String text = number || parser.hasToken(JsonToken.VALUE_STRING)
                ? parser.getString().strip()
                : "";
        TimeRule.Reader reader =
                rule.readerOf(text, number, !(context.getConfig().getDateFormat() instanceof StdDateFormat));
        if (reader != TimeRule.Reader.WE) {
            try {
                return super.deserialize(parser, context);
            } catch (JacksonException refusal) {
                if (reader == TimeRule.Reader.JACKSON) {
                    throw refusal;
                }
            }
        }
        TokenBuffer normalized = context.bufferForInputBuffering(parser);
        try {
            TimeZone mapperZone = context.getConfig().hasExplicitTimeZone() ? context.getTimeZone() : null;
            Object value = rule.normalized(
                    text, mapperZone, Jackson3Binder.origin(context).zone());
            if (value instanceof Long millis) {
                normalized.writeNumber(millis);
            } else {
                normalized.writeString(value.toString());
            }
        } catch (DateTimeException e) {
            return rule.mayBeKnownToJackson(text)
                    ? super.deserialize(parser, context)
                    : context.handleWeirdStringValue(rule.type(), text, "%s", e.getMessage());
        }
        ValueDeserializer<?> jackson =
                rule.format().hasPattern() ? STANDARD.getOrDefault(rule.type(), _delegatee) : _delegatee;
        return jackson.deserialize(normalized.asParserOnFirstToken(context), context);
    }
}
