package dev.webhookinbox.boot3.jackson;

import com.fasterxml.jackson.core.JacksonException;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.databind.BeanProperty;
import com.fasterxml.jackson.databind.DeserializationContext;
import com.fasterxml.jackson.databind.JsonDeserializer;
import com.fasterxml.jackson.databind.JsonMappingException;
import com.fasterxml.jackson.databind.deser.std.DateDeserializers;
import com.fasterxml.jackson.databind.deser.std.DelegatingDeserializer;
import com.fasterxml.jackson.databind.util.StdDateFormat;
import com.fasterxml.jackson.databind.util.TokenBuffer;
import com.fasterxml.jackson.datatype.jsr310.deser.InstantDeserializer;
import com.fasterxml.jackson.datatype.jsr310.deser.LocalDateDeserializer;
import com.fasterxml.jackson.datatype.jsr310.deser.LocalDateTimeDeserializer;
import dev.webhookinbox.binding.TimeRule;
import java.io.IOException;
import java.time.DateTimeException;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.OffsetDateTime;
import java.time.ZonedDateTime;
import java.util.Map;
import java.util.Objects;
import java.util.TimeZone;
import org.jspecify.annotations.Nullable;
import org.springframework.beans.DirectFieldAccessor;

/** Applies the {@link TimeRule} around Jackson's own deserializer. */
final class Jackson2Times extends DelegatingDeserializer {

    private static final long serialVersionUID = 1L;

    private static final Map<Class<?>, JsonDeserializer<?>> STANDARD = Map.of(
            Instant.class, InstantDeserializer.INSTANT,
            OffsetDateTime.class, InstantDeserializer.OFFSET_DATE_TIME,
            ZonedDateTime.class, InstantDeserializer.ZONED_DATE_TIME,
            LocalDateTime.class, LocalDateTimeDeserializer.INSTANCE,
            LocalDate.class, LocalDateDeserializer.INSTANCE);

    private final transient TimeRule rule;

    Jackson2Times(JsonDeserializer<?> jackson, TimeRule rule) {
        super(jackson);
        this.rule = rule;
    }

    /** The module for {@code java.time} registers copies of its constants, so only the formatter shows an application's own. */
    static boolean canWrap(JsonDeserializer<?> jackson, Class<?> type) {
        JsonDeserializer<?> standard = STANDARD.get(type);
        return standard == null
                ? jackson.getClass().getEnclosingClass() == DateDeserializers.class
                : jackson.getClass() == standard.getClass()
                        && Objects.equals(formatterOf(jackson), formatterOf(standard));
    }

    private static @Nullable Object formatterOf(JsonDeserializer<?> deserializer) {
        return new DirectFieldAccessor(deserializer).getPropertyValue("_formatter");
    }

    @Override
    protected JsonDeserializer<?> newDelegatingInstance(JsonDeserializer<?> jackson) {
        return new Jackson2Times(jackson, rule);
    }

    @Override
    public JsonDeserializer<?> createContextual(DeserializationContext context, @Nullable BeanProperty property)
            throws JsonMappingException {
        return new Jackson2Times(
                context.handleSecondaryContextualization(_delegatee, property, context.constructType(rule.type())),
                rule.with(findFormatOverrides(context, property, rule.type())));
    }

    @Override
    public @Nullable Object deserialize(JsonParser parser, DeserializationContext context) throws IOException {
        boolean number = parser.currentToken().isNumeric();
        String text = number || parser.hasToken(JsonToken.VALUE_STRING)
                ? parser.getText().strip()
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
                    text, mapperZone, Jackson2Binder.origin(context).zone());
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
        JsonDeserializer<?> jackson =
                rule.format().hasPattern() ? STANDARD.getOrDefault(rule.type(), _delegatee) : _delegatee;
        return jackson.deserialize(normalized.asParserOnFirstToken(), context);
    }
}
