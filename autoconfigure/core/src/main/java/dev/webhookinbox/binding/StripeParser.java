package dev.webhookinbox.binding;

import com.google.gson.Gson;
import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonParseException;
import java.lang.reflect.Field;
import java.lang.reflect.Method;
import java.lang.reflect.Type;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.springframework.beans.factory.ListableBeanFactory;
import org.springframework.util.ReflectionUtils;

/** Reads stripe-java's types as its {@code Webhook.constructEvent} does. */
final class StripeParser implements ForeignTypes.Parser {

    private final Class<?> type;
    private final Gson gson;

    /** The SDK's classes, by the value of the field "object". */
    private final Map<?, ?> classes;

    private StripeParser(Class<?> type) throws ReflectiveOperationException {
        this.type = type;
        this.gson = (Gson) load("net.ApiResource").getField("GSON").get(null);
        Field lookup = load("model.EventDataClassLookup").getDeclaredField("classLookup");
        ReflectionUtils.makeAccessible(lookup);
        this.classes = (Map<?, ?>) lookup.get(null);
    }

    static ForeignTypes.Parser of(Class<?> type, ListableBeanFactory beans) throws ReflectiveOperationException {
        if (!type.getSimpleName().endsWith("EventNotification")) {
            return new StripeParser(type);
        }
        // A thin event fetches its details through a client.
        Class<?> clientType = Sdks.load("com.stripe.StripeClient", type);
        Object client = beans.getBeanProvider(clientType).getIfUnique();
        if (client == null) {
            throw new IllegalStateException(
                    "needs a StripeClient: define one as a bean, or take the body as a String and call EventNotification.fromJson");
        }
        Method fromJson = type.getMethod("fromJson", String.class, clientType);
        return (json, target, application) -> type.cast(fromJson.invoke(null, json, client));
    }

    @Override
    public @Nullable Object parse(String json, Type target, ForeignTypes.Application application)
            throws ReflectiveOperationException {
        JsonElement tree = gson.fromJson(json, JsonElement.class);
        String object = tree instanceof JsonObject fields
                        && fields.get("object") != null
                        && fields.get("object").isJsonPrimitive()
                ? fields.get("object").getAsString()
                : null;
        Class<?> named = (Class<?>) classes.get(object);
        // The SDK would fill a PaymentIntent from the event around it, with the event's id and nothing else.
        if (named != null && classes.containsValue(type) && !type.isAssignableFrom(named)) {
            throw new JsonParseException("it is Stripe's '%s'%s"
                    .formatted(
                            object,
                            "event".equals(object) ? ", whose object is at @WebhookPayload(\"/data/object\")" : ""));
        }
        Object value = gson.fromJson(
                tree, named != null && type.isAssignableFrom(named) && target instanceof Class<?> ? named : target);
        if (load("model.StripeObject").isInstance(value)) {
            keepRawJson(value, json);
        }
        return value;
    }

    /** {@code getRawJsonObject()} reads the body of the last response. */
    private void keepRawJson(Object value, String json) throws ReflectiveOperationException {
        Class<?> headers = load("net.HttpHeaders");
        Class<?> response = load("net.StripeResponse");
        value.getClass()
                .getMethod("setLastResponse", response)
                .invoke(
                        value,
                        response.getConstructor(int.class, headers, String.class)
                                .newInstance(
                                        200, headers.getMethod("of", Map.class).invoke(null, Map.of()), json));
    }

    private Class<?> load(String name) throws ClassNotFoundException {
        return Sdks.load("com.stripe." + name, type);
    }
}
