package dev.webhookinbox.provider;

import static java.util.Objects.requireNonNullElseGet;

import dev.webhookinbox.jdbc.Micros;
import dev.webhookinbox.jdbc.StoredEvent;
import dev.webhookinbox.payload.Headers;
import dev.webhookinbox.support.Sha256;
import dev.webhookinbox.template.Message;
import dev.webhookinbox.template.Template;
import java.time.Duration;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * What tells an event from others that have the same id. The first of them keeps the id, which is also the one that earlier
 * releases know it by. Each other one is stored under the id with its variant's hash added.
 */
public final class Variant {

    private final Template template;
    private final @Nullable String value;
    private final String hash;
    private final Duration retryWindow;

    /** An event without a value gets the substitute in its place. */
    Variant(Template template, Message event, Supplier<String> substitute, Duration retryWindow) {
        this.template = template;
        this.value = template.render(event);
        this.hash = Sha256.key(16, requireNonNullElseGet(value, substitute));
        this.retryWindow = retryWindow;
    }

    boolean hasValue() {
        return value != null;
    }

    public String hash() {
        return hash;
    }

    /**
     * For a stored event whose variant was not recorded. An event without a value is taken for its retry only for as long as
     * the sender retries.
     */
    public boolean isThatOf(StoredEvent stored, long now) {
        if (value == null) {
            return now - stored.receivedAt() <= Micros.of(retryWindow);
        }
        byte[] body = stored.body();
        return body == null
                || value.equals(template.render(new Message("POST", "", Headers.parse(stored.headers()), body)));
    }
}
