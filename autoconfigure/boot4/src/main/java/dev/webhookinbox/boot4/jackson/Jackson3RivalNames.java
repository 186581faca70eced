package dev.webhookinbox.boot4.jackson;

import dev.webhookinbox.binding.RivalNames;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import tools.jackson.core.JsonParser;
import tools.jackson.core.JsonToken;
import tools.jackson.databind.BeanDescription;
import tools.jackson.databind.DeserializationConfig;
import tools.jackson.databind.DeserializationContext;
import tools.jackson.databind.JacksonModule;
import tools.jackson.databind.PropertyName;
import tools.jackson.databind.ValueDeserializer;
import tools.jackson.databind.deser.ValueDeserializerModifier;
import tools.jackson.databind.deser.bean.BeanDeserializerBase;
import tools.jackson.databind.deser.std.DelegatingDeserializer;
import tools.jackson.databind.module.SimpleModule;
import tools.jackson.databind.util.TokenBuffer;

/** Lets {@link RivalNames} decide among an object's fields before Jackson reads them. */
final class Jackson3RivalNames extends DelegatingDeserializer {

    private final RivalNames rivals;

    private Jackson3RivalNames(ValueDeserializer<?> jackson, RivalNames rivals) {
        super(jackson);
        this.rivals = rivals;
    }

    static JacksonModule module() {
        return new SimpleModule(Jackson3RivalNames.class.getName()).setDeserializerModifier(new Modifier());
    }

    @Override
    protected ValueDeserializer<?> newDelegatingInstance(ValueDeserializer<?> jackson) {
        return new Jackson3RivalNames(jackson, rivals);
    }

    @Override
    public @Nullable Object deserialize(JsonParser parser, DeserializationContext context) {
        // Once a subtype's name has been read, the parser is already inside the object.
        if (!parser.isExpectedStartObjectToken() && !parser.hasToken(JsonToken.PROPERTY_NAME)) {
            return super.deserialize(parser, context);
        }
        Map<String, TokenBuffer> fields = new LinkedHashMap<>();
        for (String name = parser.hasToken(JsonToken.PROPERTY_NAME) ? parser.currentName() : parser.nextName();
                name != null;
                name = parser.nextName()) {
            parser.nextToken();
            fields.put(name, context.bufferAsCopyOfValue(parser));
        }
        String undecided = rivals.decide(fields, value -> context.readTree(value.asParserOnFirstToken(context)));
        if (undecided != null) {
            context.reportInputMismatch(this, "%s", undecided);
        }
        TokenBuffer object = context.bufferForInputBuffering(parser);
        object.writeStartObject();
        fields.forEach((name, value) -> {
            object.writeName(name);
            object.append(value);
        });
        object.writeEndObject();
        return super.deserialize(object.asParserOnFirstToken(context), context);
    }

    private static final class Modifier extends ValueDeserializerModifier {

        private static final long serialVersionUID = 1L;

        @Override
        public ValueDeserializer<?> modifyDeserializer(
                DeserializationConfig config, BeanDescription.Supplier bean, ValueDeserializer<?> deserializer) {
            if (!(deserializer instanceof BeanDeserializerBase)) {
                return deserializer;
            }
            Map<String, List<String>> aliases = new HashMap<>();
            bean.get()
                    .findProperties()
                    .forEach(property -> aliases.put(
                            property.getName(),
                            property.findAliases().stream()
                                    .map(PropertyName::getSimpleName)
                                    .toList()));
            return new Jackson3RivalNames(deserializer, RivalNames.among(aliases));
        }
    }
}
