package dev.webhookinbox.dispatch;

import dev.webhookinbox.WebhookRejectedException;
import dev.webhookinbox.payload.Json;
import dev.webhookinbox.payload.Payload;
import java.lang.reflect.Type;
import org.jspecify.annotations.Nullable;
import tools.jackson.core.JacksonException;
import tools.jackson.core.JsonPointer;
import tools.jackson.databind.DeserializationFeature;
import tools.jackson.databind.JavaType;
import tools.jackson.databind.ObjectReader;
import tools.jackson.databind.exc.InvalidDefinitionException;
import tools.jackson.databind.json.JsonMapper;

/** Binds payloads with a copy of the application's mapper that is at ease with other people's JSON. */
public final class PayloadBinder {

    private final JsonMapper mapper;

    public PayloadBinder(JsonMapper application) {
        this.mapper = application
                .rebuild()
                .disable(DeserializationFeature.FAIL_ON_UNKNOWN_PROPERTIES, DeserializationFeature.UNWRAP_ROOT_VALUE)
                .addModule(new NamingAliases())
                .build();
    }

    static JsonPointer pointer(String text) {
        if (!text.isEmpty() && !text.startsWith("/")) {
            throw new IllegalArgumentException("\"" + text + "\" is no JSON Pointer, which starts with a slash");
        }
        return JsonPointer.compile(text);
    }

    /** Jackson reports a type that it can never construct in another way than content that does not fit. */
    boolean canBind(Type type) {
        if (!isAbstract(mapper.constructType(type))) {
            return true;
        }
        try {
            mapper.readerFor(mapper.constructType(type)).readValue("{}");
            return true;
        } catch (RuntimeException e) {
            return !(e instanceof InvalidDefinitionException);
        }
    }

    private static boolean isAbstract(JavaType type) {
        return type.isAbstract() && !type.isPrimitive() && !type.isArrayType();
    }

    Object bind(Payload payload, JsonPointer pointer, Type type) {
        Object value = bindIfPresent(payload, pointer, type);
        if (value == null) {
            throw new WebhookRejectedException("The payload has nothing at \"" + pointer + "\"");
        }
        return value;
    }

    @Nullable
    Object bindIfPresent(Payload payload, JsonPointer pointer, Type type) {
        if (payload.json() == null) {
            throw new WebhookRejectedException("The payload is neither JSON nor a form");
        }
        Json part = payload.at(pointer);
        if (part == null || part.isNull()) {
            return null;
        }
        ObjectReader reader = mapper.readerFor(mapper.constructType(type));
        try {
            // A form cannot say that its one value is a list.
            return (payload.form() == null ? reader : reader.with(DeserializationFeature.ACCEPT_SINGLE_VALUE_AS_ARRAY))
                    .readValue(part.bytes());
        } catch (JacksonException e) {
            throw new WebhookRejectedException(
                    "The payload at \"" + pointer + "\" does not fit " + type.getTypeName(), e);
        }
    }
}
