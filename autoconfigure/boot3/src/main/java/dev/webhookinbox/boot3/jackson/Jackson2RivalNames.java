package dev.webhookinbox.boot3.jackson;

import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.databind.BeanDescription;
import com.fasterxml.jackson.databind.DeserializationConfig;
import com.fasterxml.jackson.databind.DeserializationContext;
import com.fasterxml.jackson.databind.JsonDeserializer;
import com.fasterxml.jackson.databind.PropertyName;
import com.fasterxml.jackson.databind.deser.BeanDeserializerBase;
import com.fasterxml.jackson.databind.deser.BeanDeserializerModifier;
import com.fasterxml.jackson.databind.deser.std.DelegatingDeserializer;
import com.fasterxml.jackson.databind.introspect.AnnotatedMember;
import com.fasterxml.jackson.databind.module.SimpleModule;
import com.fasterxml.jackson.databind.util.TokenBuffer;
import dev.webhookinbox.binding.RivalNames;
import java.io.IOException;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.springframework.util.function.ThrowingFunction;

/** Lets {@link RivalNames} decide among an object's fields before Jackson reads them. */
final class Jackson2RivalNames extends DelegatingDeserializer {

    private static final long serialVersionUID = 1L;

    private final transient RivalNames rivals;

    private Jackson2RivalNames(JsonDeserializer<?> jackson, RivalNames rivals) {
        super(jackson);
        this.rivals = rivals;
    }

    static SimpleModule module() {
        return new SimpleModule(Jackson2RivalNames.class.getName()).setDeserializerModifier(new Modifier());
    }

    @Override
    protected JsonDeserializer<?> newDelegatingInstance(JsonDeserializer<?> jackson) {
        return new Jackson2RivalNames(jackson, rivals);
    }

    @Override
    public @Nullable Object deserialize(JsonParser parser, DeserializationContext context) throws IOException {
        // Once a subtype's name has been read, the parser is already inside the object.
        if (!parser.isExpectedStartObjectToken() && !parser.hasToken(JsonToken.FIELD_NAME)) {
            return super.deserialize(parser, context);
        }
        Map<String, TokenBuffer> fields = new LinkedHashMap<>();
        for (String name = parser.hasToken(JsonToken.FIELD_NAME) ? parser.currentName() : parser.nextFieldName();
                name != null;
                name = parser.nextFieldName()) {
            parser.nextToken();
            fields.put(name, context.bufferAsCopyOfValue(parser));
        }
        String undecided =
                rivals.decide(fields, ThrowingFunction.of(value -> context.readTree(value.asParserOnFirstToken())));
        if (undecided != null) {
            context.reportInputMismatch(this, "%s", undecided);
        }
        TokenBuffer object = context.bufferForInputBuffering(parser);
        object.writeStartObject();
        for (Map.Entry<String, TokenBuffer> field : fields.entrySet()) {
            object.writeFieldName(field.getKey());
            object.append(field.getValue());
        }
        object.writeEndObject();
        return super.deserialize(object.asParserOnFirstToken(), context);
    }

    private static final class Modifier extends BeanDeserializerModifier {

        private static final long serialVersionUID = 1L;

        @Override
        public JsonDeserializer<?> modifyDeserializer(
                DeserializationConfig config, BeanDescription bean, JsonDeserializer<?> deserializer) {
            if (!(deserializer instanceof BeanDeserializerBase)) {
                return deserializer;
            }
            Map<String, List<String>> aliases = new HashMap<>();
            bean.findProperties()
                    .forEach(property -> aliases.put(
                            property.getName(),
                            aliasesOf(property.getPrimaryMember(), config).stream()
                                    .map(PropertyName::getSimpleName)
                                    .toList()));
            return new Jackson2RivalNames(deserializer, RivalNames.among(aliases));
        }

        private static List<PropertyName> aliasesOf(@Nullable AnnotatedMember member, DeserializationConfig config) {
            return member == null
                    ? List.of()
                    : requireNonNullElse(config.getAnnotationIntrospector().findPropertyAliases(member), List.of());
        }
    }
}
