package dev.webhookinbox.listener.binding;

import dev.webhookinbox.WebhookRejectedException;
import dev.webhookinbox.payload.Json;
import dev.webhookinbox.payload.Payload;
import java.lang.reflect.Type;
import java.time.ZoneId;
import java.util.Collection;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.springframework.core.ResolvableType;
import tools.jackson.core.JsonPointer;

/** Binds a payload, or a part of it, to a type. What does not fit rejects the event. */
public final class PayloadBinder {

    private final JsonBinder json;
    private final ForeignTypes foreignTypes;
    private final Function<String, ZoneId> zoneOfProvider;
    private final Map<String, ZoneId> zones = new ConcurrentHashMap<>();

    PayloadBinder(JsonBinder json, ForeignTypes foreignTypes, Function<String, ZoneId> zoneOfProvider) {
        this.json = json;
        this.foreignTypes = foreignTypes;
        this.zoneOfProvider = zoneOfProvider;
    }

    public static JsonPointer pointer(String text) {
        if (!text.isEmpty() && !text.startsWith("/")) {
            throw new IllegalArgumentException("\"" + text + "\" is no JSON Pointer, which starts with a slash");
        }
        return JsonPointer.compile(text);
    }

    /** Why no payload could be bound to the type, or null if one could. */
    public @Nullable String obstacle(Type type) {
        try {
            boolean foreign =
                    foreignTypes.parserFor(ResolvableType.forType(type).toClass()) != null;
            return foreign || json.canConstruct(type) ? null : "cannot be bound from a payload";
        } catch (IllegalStateException e) {
            return e.getMessage();
        }
    }

    public Object bind(String provider, Payload payload, JsonPointer pointer, Type type) {
        Object value = bindIfPresent(provider, payload, pointer, type);
        if (value == null) {
            throw new WebhookRejectedException("The payload has nothing at \"" + pointer + "\"");
        }
        return value;
    }

    public @Nullable Object bindIfPresent(String provider, Payload payload, JsonPointer pointer, Type type) {
        if (payload.json() == null) {
            throw new WebhookRejectedException("The payload is neither JSON, a form nor XML");
        }
        // A map of a whole form has its fields as they are named, so that Map<String, String> fits any form.
        boolean wholeMap = pointer.matches()
                && Map.class.isAssignableFrom(ResolvableType.forType(type).toClass());
        Json part = (wholeMap ? payload.flat() : payload).at(pointer);
        if (part == null || part.isNull()) {
            return null;
        }
        try {
            ZoneId zone = zones.computeIfAbsent(provider, zoneOfProvider);
            return json.read(
                    part.bytes(),
                    type,
                    new JsonBinder.Origin(zone, payload.format().hasNoLists()));
        } catch (JsonBinder.MismatchException e) {
            String hint = pointer.matches() && isList(type) && part.elements(Integer.MAX_VALUE) == null
                    ? ". For several events in one call, the parameter must be List<WebhookEvent>"
                    : "";
            throw new WebhookRejectedException(
                    "The payload at \"%s\" does not fit %s%s: %s"
                            .formatted(pointer, type.getTypeName(), hint, e.getMessage()),
                    e.getCause());
        }
    }

    private static boolean isList(Type type) {
        Class<?> raw = ResolvableType.forType(type).toClass();
        return raw.isArray() || Collection.class.isAssignableFrom(raw);
    }
}
