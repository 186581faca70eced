package dev.webhookinbox.provider;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;

import java.util.LinkedHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** What the sender is told, as it goes on the wire. */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
public record Answer(int status, Map<String, String> headers, byte[] body) {

    public static Answer empty(int status) {
        return empty(status, Map.of());
    }

    public static Answer empty(int status, Map<String, String> headers) {
        return new Answer(status, headers, new byte[0]);
    }

    /** The text is sent as UTF-8, whatever charset the type names. A text without a type is plain. */
    static Answer text(int status, Map<String, String> headers, @Nullable String contentType, String text) {
        if (contentType == null && text.isEmpty()) {
            return empty(status, headers);
        }
        String type = requireNonNullElse(contentType, "text/plain").replaceAll("(?i);\\s*charset=[^;]*", "");
        return new Answer(status, headers, text.getBytes(UTF_8))
                .with("Content-Type", type + ";charset=UTF-8")
                .with("X-Content-Type-Options", "nosniff");
    }

    /** The same answer for a request whose body is left unread, so that its connection cannot be used again. */
    public Answer closing() {
        return with("Connection", "close");
    }

    private Answer with(String header, String value) {
        Map<String, String> more = new LinkedHashMap<>(headers);
        more.put(header, value);
        return new Answer(status, more, body);
    }
}
