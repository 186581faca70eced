package dev.webhookinbox.boot3.jackson;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.databind.BeanDescription;
import com.fasterxml.jackson.databind.BeanProperty;
import com.fasterxml.jackson.databind.DeserializationConfig;
import com.fasterxml.jackson.databind.DeserializationContext;
import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.JsonDeserializer;
import com.fasterxml.jackson.databind.JsonMappingException;
import com.fasterxml.jackson.databind.KeyDeserializer;
import com.fasterxml.jackson.databind.deser.std.DelegatingDeserializer;
import com.fasterxml.jackson.databind.exc.MismatchedInputException;
import com.fasterxml.jackson.databind.introspect.AnnotatedField;
import com.fasterxml.jackson.databind.introspect.AnnotatedMember;
import com.fasterxml.jackson.databind.util.TokenBuffer;
import dev.webhookinbox.binding.EnumNames;
import dev.webhookinbox.binding.ExplicitSettings;
import java.io.IOException;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Tries an enum's other spellings where Jackson finds no constant, and then its default. */
final class Jackson2Enums extends DelegatingDeserializer {

    private static final long serialVersionUID = 1L;

    private final transient EnumNames names;

    Jackson2Enums(JsonDeserializer<?> jackson, EnumNames names) {
        super(jackson);
        this.names = names;
    }

    static EnumNames namesOf(DeserializationConfig config, BeanDescription bean, ExplicitSettings explicit) {
        AnnotatedMember jsonValue = bean.findJsonValueAccessor();
        if (jsonValue != null) {
            jsonValue.fixAccess(config.canOverrideAccessModifiers());
        }
        Map<String, AnnotatedField> fields = new HashMap<>();
        bean.getClassInfo().fields().forEach(field -> fields.put(field.getName(), field));
        return EnumNames.of(
                Stream.of((Enum<?>[]) bean.getBeanClass().getEnumConstants())
                        .map(constant -> new EnumNames.Constant(
                                constant,
                                requireNonNull(fields.get(constant.name()))::getAnnotation,
                                jsonValue == null ? null : String.valueOf(jsonValue.getValue(constant))))
                        .toList(),
                explicit);
    }

    static KeyDeserializer forKeys(KeyDeserializer jackson, EnumNames names) {
        return new KeyDeserializer() {
            @Override
            public Object deserializeKey(String key, DeserializationContext context) throws IOException {
                try {
                    return jackson.deserializeKey(key, context);
                } catch (MismatchedInputException unknown) {
                    Object constant = names.respelt(key);
                    if (constant == null) {
                        throw unknown;
                    }
                    return constant;
                }
            }
        };
    }

    @Override
    protected JsonDeserializer<?> newDelegatingInstance(JsonDeserializer<?> jackson) {
        return new Jackson2Enums(jackson, names);
    }

    @Override
    public JsonDeserializer<?> createContextual(DeserializationContext context, @Nullable BeanProperty property)
            throws JsonMappingException {
        JsonDeserializer<?> jackson =
                context.handleSecondaryContextualization(_delegatee, property, context.constructType(handledType()));
        EnumNames under = names.under(findFormatOverrides(context, property, handledType()));
        return under == null ? jackson : new Jackson2Enums(jackson, under);
    }

    @Override
    public @Nullable Object deserialize(JsonParser parser, DeserializationContext context) throws IOException {
        if (!parser.hasToken(JsonToken.VALUE_STRING) && !parser.hasToken(JsonToken.VALUE_NUMBER_INT)) {
            return super.deserialize(parser, context);
        }
        String text = parser.getText();
        if (names.wouldBeAPosition(text)) {
            return names.fallback() != null
                            || context.isEnabled(DeserializationFeature.READ_UNKNOWN_ENUM_VALUES_AS_NULL)
                    ? names.fallback()
                    : context.handleWeirdStringValue(
                            handledType(),
                            text,
                            "it is none of %s",
                            Arrays.toString(handledType().getEnumConstants()));
        }
        try {
            return names.corrected(
                    super.deserialize(names.isName(text) ? asText(text, parser, context) : parser, context), text);
        } catch (MismatchedInputException unknown) {
            Object constant = names.respeltOrFallback(text);
            if (constant == null) {
                throw unknown;
            }
            return constant;
        }
    }

    /** Jackson would take a number for a position, even where it is a constant's name. */
    private static JsonParser asText(String text, JsonParser parser, DeserializationContext context)
            throws IOException {
        if (parser.hasToken(JsonToken.VALUE_STRING)) {
            return parser;
        }
        TokenBuffer buffer = context.bufferForInputBuffering(parser);
        buffer.writeString(text);
        return buffer.asParserOnFirstToken();
    }
}
