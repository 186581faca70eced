package dev.webhookinbox.binding;

import static java.util.Objects.requireNonNull;

import dev.webhookinbox.WebhookRejectedException;
import dev.webhookinbox.payload.Json;
import dev.webhookinbox.payload.Payload;
import java.lang.reflect.Type;
import java.nio.charset.Charset;
import java.time.ZoneId;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Optional;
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
    private final Function<String, Optional<Charset>> charsetOfProvider;
    private final Map<String, Optional<Charset>> charsets = new ConcurrentHashMap<>();

    public PayloadBinder(JsonBinder json, ForeignTypes foreignTypes, Function<String, ZoneId> zoneOfProvider) {
        this(json, foreignTypes, zoneOfProvider, provider -> Optional.empty());
    }

    private PayloadBinder(
            JsonBinder json,
            ForeignTypes foreignTypes,
            Function<String, ZoneId> zoneOfProvider,
            Function<String, Optional<Charset>> charsetOfProvider) {
        this.json = json;
        this.foreignTypes = foreignTypes;
        this.zoneOfProvider = zoneOfProvider;
        this.charsetOfProvider = charsetOfProvider;
    }

    public PayloadBinder withCharsets(Function<String, Optional<Charset>> ofProvider) {
        return new PayloadBinder(json, foreignTypes, zoneOfProvider, ofProvider);
    }

    /** The provider's charset on this instance, if it is set. */
    public @Nullable Charset charsetOf(String provider) {
        return charsets.computeIfAbsent(provider, charsetOfProvider).orElse(null);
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
        if (value != null) {
            return value;
        }
        Json whole = jsonOf(provider, payload);
        Json part = whole.at(pointer);
        // A parameter that cannot be absent gets the empty object that PHP meant.
        if (part != null && !pointer.matches() && List.of().equals(part.elements(0))) {
            value = read(provider, payload, pointer, requireNonNull(Json.of(Map.of())), type);
        }
        if (value == null) {
            String remark = part == null
                    ? NearestField.suggestion(whole, pointer)
                    : part.isNull() ? ", only null" : ", only a value that is read as null";
            String flaw = remark.isEmpty() && payload.flaw() != null ? ". It " + payload.flaw() : "";
            throw new WebhookRejectedException("The payload has nothing at \"" + pointer + "\"" + remark + flaw);
        }
        return value;
    }

    private static Json jsonOf(String provider, Payload payload) {
        Json json = payload.json();
        if (json == null) {
            throw new WebhookRejectedException("The payload " + payload.flawFor(provider));
        }
        return json;
    }

    public @Nullable Object bindIfPresent(String provider, Payload payload, JsonPointer pointer, Type type) {
        // A map of a whole form has its fields as they are named, so that Map<String, String> fits any form.
        boolean wholeMap = pointer.matches()
                && Map.class.isAssignableFrom(ResolvableType.forType(type).toClass());
        Json part = jsonOf(provider, wholeMap ? payload.flat() : payload).at(pointer);
        return part == null || part.isNull() ? null : read(provider, payload, pointer, part, type);
    }

    private @Nullable Object read(String provider, Payload payload, JsonPointer pointer, Json part, Type type) {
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
