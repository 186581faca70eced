package dev.webhookinbox.listener.binding;

import static java.util.Objects.requireNonNull;

import dev.webhookinbox.support.Names;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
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
import tools.jackson.databind.introspect.BeanPropertyDefinition;
import tools.jackson.databind.module.SimpleModule;
import tools.jackson.databind.util.TokenBuffer;

/**
 * Decides between fields of one object that spell the same property, where Jackson would take the last. The property's
 * own name wins, and other spellings must agree.
 */
final class RivalNamesDeserializer extends DelegatingDeserializer {

    /** The other spellings of each property, by its own name. */
    private final Map<String, List<String>> aliases;

    private RivalNamesDeserializer(ValueDeserializer<?> jackson, Map<String, List<String>> aliases) {
        super(jackson);
        this.aliases = aliases;
    }

    /** Whether any object in the document has two names that differ only in letter case or punctuation. */
    static boolean areIn(JsonParser document) {
        Deque<Map<String, String>> objects = new ArrayDeque<>();
        for (JsonToken token = document.nextToken(); token != null; token = document.nextToken()) {
            if (token == JsonToken.START_OBJECT) {
                objects.push(new HashMap<>());
            } else if (token == JsonToken.END_OBJECT) {
                objects.pop();
            } else if (token == JsonToken.PROPERTY_NAME) {
                String name = document.currentName();
                String earlier = objects.element().put(Names.canonical(name), name);
                if (earlier != null && !earlier.equals(name)) {
                    return true;
                }
            }
        }
        return false;
    }

    static JacksonModule module() {
        return new SimpleModule(RivalNamesDeserializer.class.getName()).setDeserializerModifier(new Modifier());
    }

    @Override
    protected ValueDeserializer<?> newDelegatingInstance(ValueDeserializer<?> jackson) {
        return new RivalNamesDeserializer(jackson, aliases);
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
        aliases.forEach((name, others) -> decide(fields, name, others, context));
        TokenBuffer object = context.bufferForInputBuffering(parser);
        object.writeStartObject();
        fields.forEach((name, value) -> {
            object.writeName(name);
            object.append(value);
        });
        object.writeEndObject();
        return super.deserialize(object.asParserOnFirstToken(context), context);
    }

    private void decide(
            Map<String, TokenBuffer> fields, String name, List<String> others, DeserializationContext context) {
        if (fields.containsKey(name)) {
            others.forEach(fields::remove);
            return;
        }
        List<String> present = others.stream().filter(fields::containsKey).toList();
        long values = present.stream()
                .map(other -> context.readTree(requireNonNull(fields.get(other)).asParserOnFirstToken(context)))
                .distinct()
                .count();
        if (values > 1) {
            context.reportInputMismatch(
                    this, "%s differ, and each could be meant for '%s'; name one in @JsonProperty", present, name);
        }
    }

    private static final class Modifier extends ValueDeserializerModifier {

        private static final long serialVersionUID = 1L;

        @Override
        public ValueDeserializer<?> modifyDeserializer(
                DeserializationConfig config, BeanDescription.Supplier bean, ValueDeserializer<?> deserializer) {
            if (!(deserializer instanceof BeanDeserializerBase)) {
                return deserializer;
            }
            List<BeanPropertyDefinition> properties = bean.get().findProperties();
            Set<String> names =
                    properties.stream().map(BeanPropertyDefinition::getName).collect(Collectors.toSet());
            Map<String, List<String>> aliases = new HashMap<>();
            for (BeanPropertyDefinition property : properties) {
                aliases.put(
                        property.getName(),
                        property.findAliases().stream()
                                .map(PropertyName::getSimpleName)
                                .filter(alias -> !names.contains(alias))
                                .toList());
            }
            return new RivalNamesDeserializer(deserializer, aliases);
        }
    }
}
