package dev.webhookinbox.provider;

import java.util.Map;
import org.jspecify.annotations.Nullable;

/** An HTTP answer to a sender. */
public record Answer(int status, @Nullable String contentType, String body, Map<String, String> headers) {

    public static Answer empty(int status) {
        return empty(status, Map.of());
    }

    public static Answer empty(int status, Map<String, String> headers) {
        return new Answer(status, null, "", headers);
    }
}
