package dev.webhookinbox.provider.template;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.webhookinbox.payload.Form;
import dev.webhookinbox.payload.Headers;
import dev.webhookinbox.payload.Json;
import dev.webhookinbox.payload.Payload;
import java.nio.charset.Charset;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** A request, or one event in it, as templates read it. The body is parsed when a template first asks. */
public final class Message {

    private final String method;
    private final String url;
    private final Headers headers;
    private final byte[] body;
    private final byte[] received;
    private final Supplier<Payload> reading;
    private @Nullable Payload payload;

    public Message(String method, String url, Headers headers, byte[] body) {
        this(method, url, headers, body, body, () -> Payload.of(body, headers));
    }

    private Message(
            String method, String url, Headers headers, byte[] body, byte[] received, Supplier<Payload> reading) {
        this.method = method;
        this.url = url;
        this.headers = headers;
        this.body = body;
        this.received = received;
        this.reading = reading;
    }

    public String method() {
        return method;
    }

    public String url() {
        return url;
    }

    public Headers headers() {
        return headers;
    }

    /** The content, inflated if it came compressed. */
    public byte[] body() {
        return body;
    }

    /** The bytes as they came. */
    public byte[] received() {
        return received;
    }

    @SuppressWarnings("ReferenceEquality") // They are one array unless the body was inflated.
    public boolean isCompressed() {
        return received != body;
    }

    public Payload payload() {
        if (payload == null) {
            payload = reading.get();
        }
        return payload;
    }

    /** Whether some bytes of the body or the query are text in no known charset. */
    public boolean isGarbled() {
        int mark = url.indexOf('?');
        return payload().garbled()
                || (mark >= 0
                        && Payload.of(url.substring(mark + 1).getBytes(UTF_8), headers.without("content-type"::equals))
                                .garbled());
    }

    /** The payload's text at a JSON Pointer. */
    public @Nullable String field(String pointer) {
        Json json = payload().json();
        return json == null ? null : json.textAt(pointer);
    }

    public @Nullable String query(String name) {
        Form query = query();
        return query == null ? null : query.first(name);
    }

    public @Nullable Form query() {
        int mark = url.indexOf('?');
        // The body's label says nothing about the query.
        return mark < 0 ? null : Form.parse(url.substring(mark + 1), headers.without("content-type"::equals));
    }

    /** This message in the provider's charset, unless it names another. What a sender claims to be assumed is dropped. */
    public Message assuming(@Nullable Charset charset) {
        Headers assumed = headers.assuming(charset);
        return assumed.equals(headers)
                ? this
                : new Message(method, url, assumed, body, received, () -> Payload.of(body, assumed));
    }

    public Message inflatedTo(byte[] content) {
        return new Message(method, url, headers, content, received, () -> Payload.of(content, headers));
    }

    /** With the bytes that came as its body. Its fields are still those of the content. */
    public Message asReceived() {
        return isCompressed() ? new Message(method, url, headers, received, received, this::payload) : this;
    }

    /** The bytes that came, in the {@linkplain Payload#plain plain reading}. */
    public Message plain() {
        return new Message(method, url, headers, received, received, () -> Payload.plain(received, headers));
    }

    /** A part of this message, or what it wraps, in UTF-8. */
    public Message withBody(byte[] other) {
        return with(headers, other);
    }

    public Message with(Headers otherHeaders, byte[] otherBody) {
        return replacing(otherHeaders.ofRewrittenBody(), otherBody);
    }

    /** This message with some of its bytes changed, and the rest in the charset in which they came. */
    public Message edited(byte[] other) {
        return replacing(headers, other);
    }

    private Message replacing(Headers otherHeaders, byte[] otherBody) {
        return new Message(
                method,
                url,
                isCompressed() ? otherHeaders.without("content-encoding"::equals) : otherHeaders,
                otherBody);
    }

    public Message withHeaders(Headers others) {
        return new Message(method, url, others, body, received, this::payload);
    }

    public Message withUrl(String other) {
        return new Message(method, other, headers, body, received, this::payload);
    }
}
