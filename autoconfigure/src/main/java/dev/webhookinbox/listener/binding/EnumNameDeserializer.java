package dev.webhookinbox.listener.binding;

import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.annotation.JsonFormat;
import java.util.Arrays;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import tools.jackson.core.JsonParser;
import tools.jackson.core.JsonToken;
import tools.jackson.databind.BeanProperty;
import tools.jackson.databind.DeserializationContext;
import tools.jackson.databind.JavaType;
import tools.jackson.databind.KeyDeserializer;
import tools.jackson.databind.ValueDeserializer;
import tools.jackson.databind.cfg.EnumFeature;
import tools.jackson.databind.deser.std.DelegatingDeserializer;
import tools.jackson.databind.exc.MismatchedInputException;
import tools.jackson.databind.util.TokenBuffer;

/** Tries an enum's other spellings where Jackson finds no constant, and then its default. */
final class EnumNameDeserializer extends DelegatingDeserializer {

    private final EnumNames names;

    EnumNameDeserializer(ValueDeserializer<?> jackson, EnumNames names) {
        super(jackson);
        this.names = names;
    }

    static KeyDeserializer forKeys(KeyDeserializer jackson, JavaType type, ExplicitSettings explicit) {
        return new KeyDeserializer() {
            @Override
            public Object deserializeKey(String key, DeserializationContext context) {
                try {
                    return jackson.deserializeKey(key, context);
                } catch (MismatchedInputException unknown) {
                    Object constant = EnumNames.of(
                                    context.getConfig(), context.lazyIntrospectBeanDescription(type), explicit)
                            .respelt(key);
                    if (constant == null) {
                        throw unknown;
                    }
                    return constant;
                }
            }
        };
    }

    @Override
    protected ValueDeserializer<?> newDelegatingInstance(ValueDeserializer<?> jackson) {
        return new EnumNameDeserializer(jackson, names);
    }

    @Override
    public ValueDeserializer<?> createContextual(DeserializationContext context, @Nullable BeanProperty property) {
        ValueDeserializer<?> jackson =
                context.handleSecondaryContextualization(_delegatee, property, context.constructType(handledType()));
        JsonFormat.Value format =
                requireNonNullElse(findFormatOverrides(context, property, handledType()), JsonFormat.Value.empty());
        if (Stream.of(
                        JsonFormat.Feature.ACCEPT_CASE_INSENSITIVE_VALUES,
                        JsonFormat.Feature.READ_UNKNOWN_ENUM_VALUES_USING_DEFAULT_VALUE)
                .anyMatch(feature -> Boolean.FALSE.equals(format.getFeature(feature)))) {
            return jackson;
        }
        return new EnumNameDeserializer(jackson, format.getShape().isNumeric() ? names.byPosition() : names);
    }

    @Override
    public @Nullable Object deserialize(JsonParser parser, DeserializationContext context) {
        if (!parser.hasToken(JsonToken.VALUE_STRING) && !parser.hasToken(JsonToken.VALUE_NUMBER_INT)) {
            return super.deserialize(parser, context);
        }
        String text = parser.getString();
        if (names.wouldBeAPosition(text)) {
            return names.fallback() != null || context.isEnabled(EnumFeature.READ_UNKNOWN_ENUM_VALUES_AS_NULL)
                    ? names.fallback()
                    : context.handleWeirdStringValue(
                            handledType(),
                            text,
                            "it is none of %s",
                            Arrays.toString(handledType().getEnumConstants()));
        }
        try {
            Object found = super.deserialize(names.isName(text) ? asText(text, parser, context) : parser, context);
            // The application's settings may have turned an unknown value into null or the default.
            Object respelt = found == null || (found.equals(names.fallback()) && !names.isName(text))
                    ? names.respelt(text)
                    : null;
            return respelt != null ? respelt : found;
        } catch (MismatchedInputException unknown) {
            Object constant = names.respelt(text);
            if (constant == null && names.fallback() == null) {
                throw unknown;
            }
            return constant != null ? constant : names.fallback();
        }
    }

    /** Jackson would take a number for a position, even where it is a constant's name. */
    private static JsonParser asText(String text, JsonParser parser, DeserializationContext context) {
        if (parser.hasToken(JsonToken.VALUE_STRING)) {
            return parser;
        }
        TokenBuffer buffer = context.bufferForInputBuffering(parser);
        buffer.writeString(text);
        return buffer.asParserOnFirstToken(context);
    }
}
