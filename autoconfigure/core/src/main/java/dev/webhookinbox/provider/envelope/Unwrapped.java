package dev.webhookinbox.provider.envelope;

import dev.webhookinbox.payload.Headers;
import dev.webhookinbox.provider.signature.Encoding;
import dev.webhookinbox.provider.template.Message;
import java.util.LinkedHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.springframework.util.StringUtils;

/** Collects the headers of an event that is taken out of its envelope. */
final class Unwrapped {

    private final Message request;
    private final String prefix;
    private final Map<String, String> headers = new LinkedHashMap<>();

    /** The request's own headers with this prefix are dropped, so that none passes for a part of the envelope. */
    Unwrapped(Message request, String prefix) {
        this.request = request;
        this.prefix = prefix;
    }

    /** A header with the prefix, if there is a value. */
    Unwrapped add(String name, @Nullable String value) {
        return header(prefix + name, value);
    }

    Unwrapped header(String name, @Nullable String value) {
        if (value != null) {
            headers.put(name, value);
        }
        return this;
    }

    /** Nothing is left that described the envelope's own bytes. */
    Message with(byte[] body) {
        Headers rest = request.headers().without(name -> name.startsWith(prefix) || name.startsWith("content-"));
        return new Message(request.method(), request.url(), rest.with(headers), body);
    }

    static byte @Nullable [] base64(@Nullable String text) {
        return text == null ? null : Encoding.BASE64.decode(StringUtils.trimAllWhitespace(text));
    }
}
