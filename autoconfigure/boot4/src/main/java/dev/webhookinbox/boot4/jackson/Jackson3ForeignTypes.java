package dev.webhookinbox.boot4.jackson;

import dev.webhookinbox.binding.ForeignTypes;
import dev.webhookinbox.binding.JsonBinder;
import java.io.StringWriter;
import java.lang.reflect.Type;
import org.jspecify.annotations.Nullable;
import org.springframework.core.NestedExceptionUtils;
import org.springframework.core.ResolvableType;
import tools.jackson.core.JsonGenerator;
import tools.jackson.core.JsonParser;
import tools.jackson.core.JsonToken;
import tools.jackson.core.ObjectWriteContext;
import tools.jackson.core.Version;
import tools.jackson.core.json.JsonFactory;
import tools.jackson.databind.BeanDescription;
import tools.jackson.databind.DatabindException;
import tools.jackson.databind.DeserializationConfig;
import tools.jackson.databind.DeserializationContext;
import tools.jackson.databind.JacksonModule;
import tools.jackson.databind.JavaType;
import tools.jackson.databind.ValueDeserializer;
import tools.jackson.databind.deser.Deserializers;
import tools.jackson.databind.deser.std.StdDeserializer;
import tools.jackson.databind.jsontype.TypeDeserializer;

/** Hands each value of one of the {@link ForeignTypes} to its own parser, wherever in a payload it is. */
final class Jackson3ForeignTypes extends JacksonModule implements Deserializers {

    private static final JsonFactory TEXT = new JsonFactory();

    private final ForeignTypes types;
    private final JsonBinder application;

    Jackson3ForeignTypes(ForeignTypes types, JsonBinder application) {
        this.types = types;
        this.application = application;
    }

    @Override
    public String getModuleName() {
        return Jackson3ForeignTypes.class.getName();
    }

    @Override
    public Version version() {
        return Version.unknownVersion();
    }

    @Override
    public void setupModule(SetupContext context) {
        context.addDeserializers(this);
    }

    @Override
    public boolean hasDeserializerFor(DeserializationConfig config, Class<?> type) {
        return false;
    }

    @Override
    public @Nullable ValueDeserializer<?> findEnumDeserializer(
            JavaType type, DeserializationConfig config, BeanDescription.Supplier bean) {
        return findBeanDeserializer(type, config, bean);
    }

    /** A mix-in says that the application means to bind the type itself. */
    @Override
    public @Nullable ValueDeserializer<?> findBeanDeserializer(
            JavaType type, DeserializationConfig config, BeanDescription.Supplier bean) {
        ForeignTypes.Parser parser =
                config.findMixInClassFor(type.getRawClass()) == null ? types.nestedParserFor(type.getRawClass()) : null;
        return parser == null ? null : new Foreign(type, parser);
    }

    private static ResolvableType resolvable(JavaType type) {
        return type.isArrayType()
                ? ResolvableType.forArrayComponent(resolvable(type.getContentType()))
                : ForeignTypes.generic(
                        type.getRawClass(),
                        type.getBindings().getTypeParameters().stream()
                                .map(Jackson3ForeignTypes::resolvable)
                                .toList());
    }

    private final class Foreign extends StdDeserializer<Object> {

        private final Type type;
        private final ForeignTypes.Parser own;

        Foreign(JavaType type, ForeignTypes.Parser own) {
            super(type);
            this.type = resolvable(type).getType();
            this.own = own;
        }

        @Override
        public @Nullable Object deserialize(JsonParser parser, DeserializationContext context) {
            String json = text(parser);
            try {
                return own.parse(json, type, new ForeignTypes.Application(application, Jackson3Binder.origin(context)));
            } catch (Exception e) {
                throw DatabindException.from(
                        parser, NestedExceptionUtils.getMostSpecificCause(e).getMessage(), e);
            }
        }

        /** Subtypes are for the type's own library to tell apart. */
        @Override
        public @Nullable Object deserializeWithType(
                JsonParser parser, DeserializationContext context, TypeDeserializer types) {
            return deserialize(parser, context);
        }

        /** The value at the parser, with its numbers as they were written. */
        private static String text(JsonParser parser) {
            StringWriter text = new StringWriter();
            try (JsonGenerator json = TEXT.createGenerator(ObjectWriteContext.empty(), text)) {
                // Once a subtype's name has been read, the parser is already inside the object.
                int depth = parser.hasToken(JsonToken.PROPERTY_NAME) || parser.hasToken(JsonToken.END_OBJECT) ? 1 : 0;
                if (depth > 0) {
                    json.writeStartObject();
                }
                do {
                    JsonToken token = parser.currentToken();
                    depth += token.isStructStart() ? 1 : token.isStructEnd() ? -1 : 0;
                    if (token.isNumeric()) {
                        json.writeNumber(parser.getString());
                    } else {
                        json.copyCurrentEvent(parser);
                    }
                } while (depth > 0 && parser.nextToken() != null);
            }
            return text.toString();
        }
    }
}
