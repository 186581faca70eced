package dev.webhookinbox.binding;

import dev.webhookinbox.payload.Json;
import dev.webhookinbox.support.Names;
import dev.webhookinbox.support.Text;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import tools.jackson.core.JsonPointer;

/** Finds what a pointer that leads to nothing may have meant: a field in another spelling, or at another depth. */
final class NearestField {

    /** Each level reads the payload once more. */
    private static final int MOST_LEVELS_MISSED = 2;

    private NearestField() {}

    /** A sentence that offers the nearest pointer, or nothing if none is near. */
    static String suggestion(Json payload, JsonPointer pointer) {
        JsonPointer near = respelt(payload, pointer);
        for (int levels = 1; near == null && levels <= MOST_LEVELS_MISSED; levels++) {
            near = below(payload, pointer, levels);
        }
        if (near == null && !pointer.tail().matches() && payload.at(pointer.tail()) != null) {
            near = pointer.tail();
        }
        return near == null ? "" : ". Did you mean \"" + Text.loggable(near.toString()) + "\"?";
    }

    private static @Nullable JsonPointer respelt(Json value, JsonPointer pointer) {
        if (pointer.matches()) {
            return pointer;
        }
        String typed = pointer.getMatchingProperty();
        String name = value.at(step(typed)) != null
                ? typed
                : Names.nearest(typed, value.fields().keySet());
        // Any two names of two letters are near each other.
        if (name == null || (typed.length() <= 2 && !typed.equalsIgnoreCase(name))) {
            return null;
        }
        Json child = value.at(step(name));
        JsonPointer rest = child == null ? null : respelt(child, pointer.tail());
        return rest == null ? null : step(name).append(rest);
    }

    private static @Nullable JsonPointer below(Json value, JsonPointer pointer, int levels) {
        if (levels == 0) {
            return value.at(pointer) == null ? null : pointer;
        }
        for (Map.Entry<String, Json> field : value.fields().entrySet()) {
            JsonPointer rest = below(field.getValue(), pointer, levels - 1);
            if (rest != null) {
                return step(field.getKey()).append(rest);
            }
        }
        return null;
    }

    private static JsonPointer step(String name) {
        return JsonPointer.compile("/" + name.replace("~", "~0").replace("/", "~1"));
    }
}
