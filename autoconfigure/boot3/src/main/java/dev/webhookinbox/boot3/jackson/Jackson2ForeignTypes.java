package dev.webhookinbox.boot3.jackson;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.databind.BeanDescription;
import com.fasterxml.jackson.databind.DeserializationConfig;
import com.fasterxml.jackson.databind.DeserializationContext;
import com.fasterxml.jackson.databind.JavaType;
import com.fasterxml.jackson.databind.JsonDeserializer;
import com.fasterxml.jackson.databind.JsonMappingException;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.deser.BasicDeserializerFactory;
import com.fasterxml.jackson.databind.deser.Deserializers;
import com.fasterxml.jackson.databind.deser.std.StdDeserializer;
import com.fasterxml.jackson.databind.jsontype.TypeDeserializer;
import dev.webhookinbox.binding.ForeignTypes;
import dev.webhookinbox.binding.JsonBinder;
import java.io.IOException;
import java.io.StringWriter;
import java.lang.reflect.Type;
import java.util.List;
import java.util.stream.StreamSupport;
import org.jspecify.annotations.Nullable;
import org.springframework.core.NestedExceptionUtils;
import org.springframework.core.ResolvableType;

/** Hands each value of one of the {@link ForeignTypes} to its own parser, wherever in a payload it is. */
final class Jackson2ForeignTypes extends Deserializers.Base {

    private static final JsonFactory TEXT = new JsonFactory();

    private final ForeignTypes types;
    private final JsonBinder application;
    private final Iterable<Deserializers> applicationsOwn;

    Jackson2ForeignTypes(ForeignTypes types, JsonBinder application, ObjectMapper mapper) {
        this.types = types;
        this.application = application;
        this.applicationsOwn = mapper.getDeserializationContext().getFactory()
                        instanceof BasicDeserializerFactory factory
                ? StreamSupport.stream(
                                factory.getFactoryConfig().deserializers().spliterator(), false)
                        .toList()
                : List.of();
    }

    @Override
    public @Nullable JsonDeserializer<?> findEnumDeserializer(
            Class<?> type, DeserializationConfig config, BeanDescription bean) throws JsonMappingException {
        return findBeanDeserializer(bean.getType(), config, bean);
    }

    /** A mix-in or a deserializer says that the application means to bind the type itself. */
    @Override
    public @Nullable JsonDeserializer<?> findBeanDeserializer(
            JavaType type, DeserializationConfig config, BeanDescription bean) throws JsonMappingException {
        for (Deserializers own : applicationsOwn) {
            if (own.hasDeserializerFor(config, type.getRawClass())) {
                return null;
            }
        }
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
                                .map(Jackson2ForeignTypes::resolvable)
                                .toList());
    }

    private final class Foreign extends StdDeserializer<Object> {

        private static final long serialVersionUID = 1L;

        private final transient Type type;
        private final transient ForeignTypes.Parser own;

        Foreign(JavaType type, ForeignTypes.Parser own) {
            super(type);
            this.type = resolvable(type).getType();
            this.own = own;
        }

        @Override
        public @Nullable Object deserialize(JsonParser parser, DeserializationContext context) throws IOException {
            String json = text(parser);
            try {
                return own.parse(json, type, new ForeignTypes.Application(application, Jackson2Binder.origin(context)));
            } catch (Exception e) {
                throw JsonMappingException.from(
                        parser, NestedExceptionUtils.getMostSpecificCause(e).getMessage(), e);
            }
        }

        /** Subtypes are for the type's own library to tell apart. */
        @Override
        public @Nullable Object deserializeWithType(
                JsonParser parser, DeserializationContext context, TypeDeserializer types) throws IOException {
            return deserialize(parser, context);
        }

        /** The value at the parser, with its numbers as they were written. */
        private static String text(JsonParser parser) throws IOException {
            StringWriter text = new StringWriter();
            try (JsonGenerator json = TEXT.createGenerator(text)) {
                // Once a subtype's name has been read, the parser is already inside the object.
                int depth = parser.hasToken(JsonToken.FIELD_NAME) || parser.hasToken(JsonToken.END_OBJECT) ? 1 : 0;
                if (depth > 0) {
                    json.writeStartObject();
                }
                do {
                    JsonToken token = parser.currentToken();
                    depth += token.isStructStart() ? 1 : token.isStructEnd() ? -1 : 0;
                    if (token.isNumeric()) {
                        json.writeNumber(parser.getText());
                    } else {
                        json.copyCurrentEvent(parser);
                    }
                } while (depth > 0 && parser.nextToken() != null);
            }
            return text.toString();
        }
    }
}
