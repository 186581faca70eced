package dev.webhookinbox;

import java.time.Instant;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A verified and stored event, as a {@link WebhookListener} sees it. */
public interface WebhookEvent {

    /**
     * The id on which duplicates are judged: the sender's own, or one derived from the event. If it holds a character that a
     * database cannot store, such as NUL, that is replaced and a hash is added, so that different ids stay different.
     */
    String id();

    /** The provider's configured name. */
    String provider();

    /** The event type, or {@code unknown} if the request has none. */
    String type();

    /** The last segment of {@code /webhooks/{provider}/{tenant}}, if the event came that way. */
    @Nullable
    String tenant();

    /** When the event happened according to the sender, if it says. */
    @Nullable
    Instant occurredAt();

    /** When the event was first received. */
    Instant receivedAt();

    /** Which attempt of this listener this is, from 1. */
    int attempt();

    /** A request header, named in any letter case. Headers that carry credentials are not kept. */
    @Nullable
    String header(String name);

    /**
     * The bytes received, still compressed if they came that way. Where a request holds several events, or wraps its event
     * in an envelope, these are the bytes of this one event.
     */
    byte[] body();

    /** The files of a {@code multipart/form-data} body, in order. Any other body has none. */
    default List<WebhookFile> files() {
        return List.of();
    }

    /**
     * Binds the payload, which may be JSON, a form or XML.
     *
     * @throws WebhookRejectedException if it does not fit the type
     */
    <T> T payload(Class<T> type);

    /**
     * Binds the part of the payload at a JSON Pointer.
     *
     * @throws WebhookRejectedException if that part is absent or does not fit the type
     */
    <T> T payload(String pointer, Class<T> type);

    /** Whether a newer event with the same ordering key has already been handled. False without an ordering key. */
    boolean superseded();
}
