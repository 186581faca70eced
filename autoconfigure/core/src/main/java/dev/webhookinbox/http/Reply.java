package dev.webhookinbox.http;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;

import dev.webhookinbox.provider.Answer;
import java.util.LinkedHashMap;
import java.util.Map;

/** An answer as it goes on the wire. */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
public record Reply(int status, Map<String, String> headers, byte[] body) {

    static Reply of(Answer answer) {
        byte[] body = answer.body().getBytes(UTF_8);
        if (answer.contentType() == null && body.length == 0) {
            return new Reply(answer.status(), answer.headers(), body);
        }
        Map<String, String> headers = new LinkedHashMap<>(answer.headers());
        String type = requireNonNullElse(answer.contentType(), "text/plain").replaceAll("(?i);\\s*charset=[^;]*", "");
        headers.put("Content-Type", type + ";charset=UTF-8");
        headers.put("X-Content-Type-Options", "nosniff");
        return new Reply(answer.status(), headers, body);
    }

    /** For a request whose body is left unread. */
    public Reply closing() {
        Map<String, String> more = new LinkedHashMap<>(headers);
        more.put("Connection", "close");
        return new Reply(status, more, body);
    }
}
