package dev.webhookinbox.provider;

import static java.util.Objects.requireNonNullElseGet;

import dev.webhookinbox.jdbc.StoredEvent;
import dev.webhookinbox.payload.Headers;
import dev.webhookinbox.provider.template.Message;
import dev.webhookinbox.provider.template.Template;
import dev.webhookinbox.support.Sha256;
import java.nio.charset.Charset;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * What tells an event from others that have the same id. The first of them keeps the id, which is also the one that earlier
 * releases know it by. Each other one is stored under the id with its variant's hash added.
 */
public final class Variant {

    private static final Template BODY_HASH = Template.parse("", "{body-sha256}");

    private final Template template;
    private final @Nullable Charset charset;
    private final @Nullable String value;
    private final String hash;
    private final boolean implicit;

    /** An event without a value gets the substitute in its place. */
    Variant(Template template, Message event, Supplier<String> substitute) {
        this(template, event, substitute, false);
    }

    private Variant(Template template, Message event, Supplier<String> substitute, boolean implicit) {
        this.template = template;
        this.charset = event.headers().assumedCharset();
        this.value = template.render(event);
        this.hash = Sha256.key(16, requireNonNullElseGet(value, substitute));
        this.implicit = implicit;
    }

    /** A wrong charset gives distinct ids the same replacement characters, so the bytes must tell them apart. */
    static Variant ofGarbledId(Message event) {
        return new Variant(BODY_HASH, event, () -> "", true);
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
        if (value == null || implicit || body == null) {
            return true;
        }
        Headers headers = Headers.parse(stored.headers()).reassuming(charset);
        return value.equals(template.render(new Message("POST", "", headers, body)));
    }
}
