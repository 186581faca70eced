package dev.webhookinbox.test;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.webhookinbox.payload.Headers;
import dev.webhookinbox.payload.Payload;
import dev.webhookinbox.provider.EventReader;
import dev.webhookinbox.template.Message;
import dev.webhookinbox.template.Source;
import dev.webhookinbox.template.Template;
import java.net.URLEncoder;
import java.util.LinkedHashMap;
import java.util.Locale;
import java.util.Map;
import java.util.StringJoiner;
import java.util.UUID;
import tools.jackson.core.JsonPointer;
import tools.jackson.databind.DeserializationFeature;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;

/** A request that is being signed. */
final class Draft {

    private static final JsonMapper JSON = JsonMapper.builder()
            .enable(DeserializationFeature.USE_BIG_DECIMAL_FOR_FLOATS)
            .build();

    private final String url;
    private final String path;
    private final Map<String, String> headers;
    private final StringJoiner query = new StringJoiner("&", "?", "").setEmptyValue("");
    private byte[] body;

    /** The URL is the one that is signed, and the path the one that is called. */
    Draft(String url, String path, Map<String, String> headers, byte[] body) {
        this.url = url;
        this.path = path;
        this.headers = new LinkedHashMap<>(headers);
        this.body = body;
        boolean form = Payload.of(body, null).form() != null;
        this.headers.putIfAbsent("content-type", form ? "application/x-www-form-urlencoded" : "application/json");
    }

    Message message() {
        return new Message("POST", url + query, new Headers(headers), body);
    }

    String target() {
        return path + query;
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
            headers.put(header.names().get(0).toLowerCase(Locale.ROOT), value);
        } else if (place instanceof Source.Query parameter) {
            query.add(URLEncoder.encode(parameter.name(), UTF_8) + "=" + URLEncoder.encode(value, UTF_8));
        } else if (place instanceof Source.Field field) {
            JsonPointer pointer = item.append(field.pointer());
            JsonNode root = JSON.readTree(body);
            root.withObject(pointer.head()).put(pointer.last().getMatchingProperty(), value);
            body = JSON.writeValueAsBytes(root);
        } else {
            throw new IllegalStateException("The kit cannot put a value at " + place);
        }
    }
}
