package dev.webhookinbox.provider;

import static java.util.Objects.requireNonNullElseGet;

import dev.webhookinbox.jdbc.StoredEvent;
import dev.webhookinbox.payload.Headers;
import dev.webhookinbox.support.Sha256;
import dev.webhookinbox.template.Message;
import dev.webhookinbox.template.Template;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/**
 * What tells an event from others that have the same id. The first of them keeps the id, which is also the one that earlier
 * releases know it by. Each other one is stored under the id with its variant's hash added.
 */
public final class Variant {

    private final Template template;
    private final @Nullable String value;
    private final String hash;

    /** An event without a value cannot be told from its own retry, so each counts as new. */
    Variant(Template template, Message event) {
        this.template = template;
        this.value = template.render(event);
        this.hash = Sha256.key(
                16, requireNonNullElseGet(value, () -> UUID.randomUUID().toString()));
    }

    boolean hasValue() {
        return value != null;
    }

    public String hash() {
        return hash;
    }

    /** For a stored event whose variant was not recorded. Where it cannot be told, the stored key stops the duplicate. */
    public boolean isThatOf(StoredEvent stored) {
        byte[] body = stored.body();
        return value == null
                || body == null
                || value.equals(template.render(new Message("POST", "", Headers.parse(stored.headers()), body)));
    }
}
