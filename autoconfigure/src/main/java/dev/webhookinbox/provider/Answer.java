package dev.webhookinbox.provider;

import org.jspecify.annotations.Nullable;

/** An HTTP answer to a sender. */
public record Answer(int status, @Nullable String contentType, String body) {

    public static Answer empty(int status) {
        return new Answer(status, null, "");
    }
}
