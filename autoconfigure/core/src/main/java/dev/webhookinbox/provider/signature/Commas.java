package dev.webhookinbox.provider.signature;

import dev.webhookinbox.provider.template.Message;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** HTTP lets a gateway split a header at its commas, and join the pieces again with white space around each comma. */
public final class Commas {

    private Commas() {}

    /** The message without that white space in the named headers, or null if they have none. */
    public static @Nullable Message tightened(Message message, List<String> names) {
        Map<String, String> changed = new HashMap<>();
        for (String name : names) {
            String value = message.headers().get(name);
            if (value != null) {
                String tight =
                        Stream.of(value.split(",", -1)).map(String::strip).collect(Collectors.joining(","));
                if (!tight.equals(value)) {
                    changed.put(name, tight);
                }
            }
        }
        return changed.isEmpty() ? null : message.withHeaders(message.headers().with(changed));
    }
}
