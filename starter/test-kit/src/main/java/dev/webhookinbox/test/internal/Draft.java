package dev.webhookinbox.test.internal;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import dev.webhookinbox.payload.Compression;
import dev.webhookinbox.payload.Form;
import dev.webhookinbox.payload.Headers;
import dev.webhookinbox.payload.Json;
import dev.webhookinbox.payload.Payload;
import dev.webhookinbox.provider.EventReader;
import dev.webhookinbox.provider.Methods;
import dev.webhookinbox.provider.template.Message;
import dev.webhookinbox.provider.template.Source;
import dev.webhookinbox.provider.template.Template;
import dev.webhookinbox.test.internal.InboxUnderTest.Request;
import java.net.URLEncoder;
import java.nio.ByteBuffer;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.OptionalInt;
import java.util.StringJoiner;
import java.util.UUID;
import org.springframework.http.MediaType;
import org.springframework.util.Assert;
import tools.jackson.core.JsonPointer;

/** A request that is being signed. */
final class Draft {

    private static final int MAX_INFLATED = 64 * 1024 * 1024;

    private final String method;
    private final String url;
    private final String path;
    private final Map<String, String> headers;
    private final StringJoiner query = new StringJoiner("&", "?", "").setEmptyValue("");
    private byte[] body;

    /** The URL is the one that is signed, and the path the one that is called. */
    Draft(String method, String url, String path, Map<String, String> headers, byte[] body) {
        this.method = method;
        this.url = url;
        this.path = path;
        this.headers = new LinkedHashMap<>(headers);
        this.body = body;
        Payload payload = message().payload();
        if (payload.form() != null && Methods.hasItsEventInTheQuery(method)) {
            query.add(payload.form().encode());
            this.body = new byte[0];
        }
        this.headers.putIfAbsent(
                "content-type",
                switch (payload.format()) {
                    case FORM -> "application/x-www-form-urlencoded";
                    case XML -> "application/xml";
                    default -> "application/json";
                });
    }

    Message message() {
        Message message = new Message(method, url + query, new Headers(headers), body);
        OptionalInt length = Compression.inflatedLength(body, message.headers(), MAX_INFLATED);
        return length.isPresent() && length.getAsInt() <= MAX_INFLATED
                ? message.inflatedTo(Compression.inflate(body, message.headers(), length.getAsInt()))
                : message;
    }

    Request request() {
        Message message = message();
        return new Request(method, path + query, message.headers().values(), message.received());
    }

    void header(String name, String value) {
        headers.put(name.toLowerCase(Locale.ROOT), value);
    }

    void body(byte[] other, String contentType) {
        body = other;
        header("content-type", contentType);
    }

    /** The first place in which a template looks that this body has room for. A form has no nested fields. */
    Source placeOf(Template template) {
        boolean flat = message().payload().form() != null;
        return template.origins().stream()
                .filter(place -> !(flat
                        && place instanceof Source.Field field
                        && !field.pointer().tail().matches()))
                .findFirst()
                .orElse(template.origins().get(0));
    }

    /** The type is the test's to choose, even where it is part of the id. */
    void addIdHeaders(EventReader events) {
        Template id = events.id();
        if (id != null && id.render(message()) == null) {
            id.origins().stream()
                    .filter(source -> !events.type().origins().contains(source))
                    .forEach(this::addIfMissingHeader);
        }
    }

    void addIfMissingHeader(Source source) {
        if (source instanceof Source.Header && source.read(message(), Source.Context.NONE) == null) {
            put(source, JsonPointer.empty(), UUID.randomUUID().toString());
        }
    }

    /** Puts a value where a template will look for it. A field's pointer is below the given item. */
    void put(Source place, JsonPointer item, String value) {
        if (place instanceof Source.Header header) {
            header(header.names().get(0), value);
        } else if (place instanceof Source.Query parameter) {
            query.add(URLEncoder.encode(parameter.name(), UTF_8) + "=" + URLEncoder.encode(value, UTF_8));
        } else if (place instanceof Source.Field field && message().payload().form() != null) {
            putInForm(field.pointer().getMatchingProperty(), value);
        } else if (place instanceof Source.Field field) {
            putInJson(item.append(field.pointer()), value);
        } else {
            throw new IllegalStateException("The kit cannot put a value at " + place);
        }
    }

    private void putInJson(JsonPointer pointer, Object value) {
        Json root = Json.parse(body.length == 0 ? "{}".getBytes(UTF_8) : body);
        Assert.state(root != null, () -> "The kit adds the field " + pointer + " to the body, which must be JSON");
        Json parent = root.at(pointer.head());
        Map<String, Object> fields =
                new LinkedHashMap<>(root.fieldsAt(pointer.head().toString()));
        fields.put(pointer.last().getMatchingProperty(), value);
        if (parent == null) {
            putInJson(pointer.head(), fields);
        } else {
            body = parent.replacedBy(Json.write(fields));
        }
    }

    private void putInForm(String name, String value) {
        Payload payload = message().payload();
        Map<String, List<String>> fields =
                new LinkedHashMap<>(requireNonNull(payload.form()).fields());
        boolean replaced = fields.put(name, List.of(value)) != null;
        if (payload.format() == Payload.Format.FORM) {
            body = new Form(fields).encode().getBytes(UTF_8);
            return;
        }
        Assert.state(!replaced, () -> "The kit adds the field '" + name + "' to a multipart body, so leave it out");
        String boundary = MediaType.parseMediaType(requireNonNull(headers.get("content-type")))
                .getParameter("boundary");
        byte[] part = "--%s\r\nContent-Disposition: form-data; name=\"%s\"\r\n\r\n%s\r\n"
                .formatted(requireNonNull(boundary).replace("\"", ""), name, value)
                .getBytes(UTF_8);
        body = ByteBuffer.allocate(part.length + body.length)
                .put(part)
                .put(body)
                .array();
    }
}
