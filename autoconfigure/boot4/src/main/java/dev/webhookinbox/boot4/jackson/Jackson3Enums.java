package dev.webhookinbox.boot4.jackson;

import static java.util.Objects.requireNonNull;

import dev.webhookinbox.binding.EnumNames;
import dev.webhookinbox.binding.ExplicitSettings;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import tools.jackson.core.JsonParser;
import tools.jackson.core.JsonToken;
import tools.jackson.databind.BeanDescription;
import tools.jackson.databind.BeanProperty;
import tools.jackson.databind.DeserializationConfig;
import tools.jackson.databind.DeserializationContext;
import tools.jackson.databind.JavaType;
import tools.jackson.databind.KeyDeserializer;
import tools.jackson.databind.ValueDeserializer;
import tools.jackson.databind.cfg.EnumFeature;
import tools.jackson.databind.deser.std.DelegatingDeserializer;
import tools.jackson.databind.exc.MismatchedInputException;
import tools.jackson.databind.introspect.AnnotatedField;
import tools.jackson.databind.introspect.AnnotatedMember;
import tools.jackson.databind.util.TokenBuffer;

/** Tries an enum's other spellings where Jackson finds no constant, and then its default. */
final class Jackson3Enums extends DelegatingDeserializer {

    private final EnumNames names;

    Jackson3Enums(ValueDeserializer<?> jackson, EnumNames names) {
        super(jackson);
        this.names = names;
    }

    static EnumNames namesOf(DeserializationConfig config, BeanDescription.Supplier bean, ExplicitSettings explicit) {
        AnnotatedMember jsonValue = bean.get().findJsonValueAccessor();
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

    static KeyDeserializer forKeys(KeyDeserializer jackson, JavaType type, ExplicitSettings explicit) {
        return new KeyDeserializer() {
            @Override
            public Object deserializeKey(String key, DeserializationContext context) {
                try {
                    return jackson.deserializeKey(key, context);
                } catch (MismatchedInputException unknown) {
                    Object constant = namesOf(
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
        return new Jackson3Enums(jackson, names);
    }

    @Override
    public ValueDeserializer<?> createContextual(DeserializationContext context, @Nullable BeanProperty property) {
        ValueDeserializer<?> jackson =
                context.handleSecondaryContextualization(_delegatee, property, context.constructType(handledType()));
        EnumNames under = names.under(findFormatOverrides(context, property, handledType()));
        return under == null ? jackson : new Jackson3Enums(jackson, under);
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
    private static JsonParser asText(String text, JsonParser parser, DeserializationContext context) {
        if (parser.hasToken(JsonToken.VALUE_STRING)) {
            return parser;
        }
        TokenBuffer buffer = context.bufferForInputBuffering(parser);
        buffer.writeString(text);
        return buffer.asParserOnFirstToken(context);
    }
}
