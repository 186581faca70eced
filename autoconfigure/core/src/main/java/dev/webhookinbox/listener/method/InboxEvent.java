package dev.webhookinbox.listener.method;

import static java.util.Objects.requireNonNull;

import dev.webhookinbox.WebhookEvent;
import dev.webhookinbox.WebhookFile;
import dev.webhookinbox.binding.PayloadBinder;
import dev.webhookinbox.jdbc.Micros;
import dev.webhookinbox.jdbc.StoredEvent;
import dev.webhookinbox.payload.Compression;
import dev.webhookinbox.payload.Headers;
import dev.webhookinbox.payload.Payload;
import dev.webhookinbox.provider.template.Message;
import dev.webhookinbox.support.Text;
import java.lang.reflect.Type;
import java.time.Instant;
import java.util.List;
import org.jspecify.annotations.Nullable;
import tools.jackson.core.JsonPointer;

/** The {@link WebhookEvent} of one attempt. Its headers and payload are parsed when they are first asked for. */
public final class InboxEvent implements WebhookEvent {

    private final StoredEvent stored;
    private final byte[] body;
    private final int attempt;
    private final boolean ordered;
    private final boolean superseded;
    private final PayloadBinder binder;
    private volatile @Nullable Headers headers;
    private volatile @Nullable Payload payload;

    public InboxEvent(StoredEvent stored, int attempt, boolean ordered, boolean superseded, PayloadBinder binder) {
        this.stored = stored;
        this.body = requireNonNull(stored.body());
        this.attempt = attempt;
        this.ordered = ordered;
        this.superseded = superseded;
        this.binder = binder;
    }

    /** The sender's own id for the request, if its provider has one. */
    public @Nullable String requestId() {
        return trace().get(StoredEvent.REQUEST_ID);
    }

    /** Whether it had an ordering key when it arrived. */
    public boolean isOrdered() {
        return ordered;
    }

    /** The event as a template reads it. */
    public Message message() {
        return new Message("POST", "", headers(), content());
    }

    public Headers trace() {
        return Headers.parse(stored.trace());
    }

    String text() {
        return Payload.text(content(), headers());
    }

    Object bind(JsonPointer pointer, Type type) {
        return binder.bind(provider(), parsed(), pointer, type);
    }

    @Nullable
    Object bindIfPresent(JsonPointer pointer, Type type) {
        return binder.bindIfPresent(provider(), parsed(), pointer, type);
    }

    /** Whether the payload has anything there, even a null. */
    boolean has(JsonPointer pointer) {
        return parsed().at(pointer) != null;
    }

    private Payload parsed() {
        Payload parsed = payload;
        if (parsed == null) {
            parsed = Payload.of(content(), headers());
            payload = parsed;
        }
        return parsed;
    }

    @Override
    public String id() {
        return stored.id();
    }

    @Override
    public String provider() {
        return stored.provider();
    }

    @Override
    public String type() {
        return stored.type();
    }

    @Override
    public @Nullable String tenant() {
        return stored.tenant();
    }

    @Override
    public @Nullable Instant occurredAt() {
        return stored.occurredAt() == null ? null : Micros.instant(stored.occurredAt());
    }

    @Override
    public Instant receivedAt() {
        return Micros.instant(stored.receivedAt());
    }

    @Override
    public int attempt() {
        return attempt;
    }

    @Override
    public @Nullable String header(String name) {
        return headers().get(name);
    }

    private byte[] content() {
        return Compression.contentOf(body, headers());
    }

    private Headers headers() {
        Headers parsed = headers;
        if (parsed == null) {
            parsed = Headers.parse(stored.headers()).reassuming(binder.charsetOf(provider()));
            headers = parsed;
        }
        return parsed;
    }

    @Override
    public byte[] body() {
        return body.clone();
    }

    @Override
    public List<WebhookFile> files() {
        return Payload.files(content(), headers());
    }

    @Override
    public <T> T payload(Class<T> type) {
        return payload("", type);
    }

    @Override
    @SuppressWarnings("unchecked") // Class.cast would refuse the boxed value of a primitive type.
    public <T> T payload(String pointer, Class<T> type) {
        return (T) bind(PayloadBinder.pointer(pointer), type);
    }

    @Override
    public boolean superseded() {
        return superseded;
    }

    @Override
    public String toString() {
        return "WebhookEvent[%s %s %s]".formatted(provider(), Text.loggable(type()), Text.loggable(id()));
    }
}
