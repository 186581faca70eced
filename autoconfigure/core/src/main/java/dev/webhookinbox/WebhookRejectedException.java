package dev.webhookinbox;

import org.jspecify.annotations.Nullable;

/** Thrown by a listener when no retry can help. The event is {@link WebhookStatus#DEAD} at once. */
public class WebhookRejectedException extends RuntimeException {

    private static final long serialVersionUID = 1L;

    public WebhookRejectedException(String message) {
        super(message);
    }

    public WebhookRejectedException(String message, @Nullable Throwable cause) {
        super(message, cause);
    }
}
