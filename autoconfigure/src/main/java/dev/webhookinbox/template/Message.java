package dev.webhookinbox.template;

import dev.webhookinbox.payload.Form;
import dev.webhookinbox.payload.Headers;
import dev.webhookinbox.payload.Payload;
import org.jspecify.annotations.Nullable;

/** A request, or one item of a batch, as templates read it. The body is parsed when a template first asks. */
public final class Message {

    private final String method;
    private final String url;
    private final Headers headers;
    private final byte[] body;
    private @Nullable Payload payload;

    public Message(String method, String url, Headers headers, byte[] body) {
        this.method = method;
        this.url = url;
        this.headers = headers;
        this.body = body;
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

    public byte[] body() {
        return body;
    }

    public Payload payload() {
        if (payload == null) {
            payload = Payload.of(body, headers.contentType());
        }
        return payload;
    }

    public @Nullable String query(String name) {
        int mark = url.indexOf('?');
        Form query = mark < 0 ? null : Form.parse(url.substring(mark + 1));
        return query == null ? null : query.first(name);
    }

    public Message withBody(byte[] other) {
        return new Message(method, url, headers, other);
    }

    public Message withUrl(String other) {
        Message copy = new Message(method, other, headers, body);
        copy.payload = payload;
        return copy;
    }
}
