package dev.webhookinbox.binding;

import static java.util.Objects.requireNonNull;

import dev.webhookinbox.support.Names;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import tools.jackson.core.JsonParser;
import tools.jackson.core.JsonToken;
import tools.jackson.core.ObjectReadContext;
import tools.jackson.core.json.JsonFactory;

/**
 * Decides between fields of one object that spell the same property, where Jackson would take the last. The property's
 * own name wins, and other spellings must agree.
 *
 * @param aliases the other spellings of each property, by its own name
 */
public record RivalNames(Map<String, List<String>> aliases) {

    private static final JsonFactory FACTORY = new JsonFactory();

    /** An alias that is another property's own name belongs to that one. */
    public static RivalNames among(Map<String, List<String>> declared) {
        Map<String, List<String>> aliases = new HashMap<>();
        declared.forEach((name, others) -> aliases.put(
                name,
                others.stream().filter(alias -> !declared.containsKey(alias)).toList()));
        return new RivalNames(aliases);
    }

    /** Whether any object in the document has two names that differ only in letter case or punctuation. */
    public static boolean areIn(byte[] json) {
        Deque<Map<String, String>> objects = new ArrayDeque<>();
        try (JsonParser document = FACTORY.createParser(ObjectReadContext.empty(), json)) {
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
        }
        return false;
    }

    /** Removes the fields that lose. Returns why it cannot decide, or null if it has. */
    public <T> @Nullable String decide(Map<String, T> fields, Function<T, Object> valueOf) {
        for (Map.Entry<String, List<String>> property : aliases.entrySet()) {
            List<String> present =
                    property.getValue().stream().filter(fields::containsKey).toList();
            if (fields.containsKey(property.getKey())) {
                present.forEach(fields::remove);
            } else if (present.stream()
                            .map(other -> valueOf.apply(requireNonNull(fields.get(other))))
                            .distinct()
                            .count()
                    > 1) {
                return "%s differ, and each could be meant for '%s'; name one in @JsonProperty"
                        .formatted(present, property.getKey());
            } else {
                present.stream().skip(1).forEach(fields::remove);
            }
        }
        return null;
    }
}
