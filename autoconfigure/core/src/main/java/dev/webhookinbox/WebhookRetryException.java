package dev.webhookinbox;

import java.time.Duration;
import org.jspecify.annotations.Nullable;

/** Thrown by a listener to pick the delay before its next attempt. The failed attempt counts like any other. */
public class WebhookRetryException extends RuntimeException {

    private static final long serialVersionUID = 1L;

    private final Duration delay;

    public WebhookRetryException(Duration delay) {
        this(delay, null);
    }

    public WebhookRetryException(Duration delay, @Nullable Throwable cause) {
        super("Retry in " + delay, cause);
        this.delay = delay;
    }

    /** How long to wait before the next attempt. */
    public Duration delay() {
        return delay;
    }
}
