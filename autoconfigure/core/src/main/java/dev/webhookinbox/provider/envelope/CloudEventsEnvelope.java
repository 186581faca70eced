package dev.webhookinbox.provider.envelope;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;

import dev.webhookinbox.payload.Json;
import dev.webhookinbox.provider.template.Message;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.springframework.util.StringUtils;

/** Brings all three modes into the binary one: the body is the event's data, and its attributes are {@code ce-} headers. */
final class CloudEventsEnvelope {

    private static final String PREFIX = "ce-";
    private static final Set<String> NO_ATTRIBUTES = Set.of("data", "data_base64", "datacontenttype");
    private static final Pattern JSON_TYPE = Pattern.compile("(?is)[^/;]*/([^;]*\\+)?json\\s*(;.*)?");
    private static final Pattern QUOTED_PAIR = Pattern.compile("\\\\(.)");

    private CloudEventsEnvelope() {}

    static @Nullable List<Message> open(Message request) {
        String type = requireNonNullElse(request.headers().contentType(), "").toLowerCase(Locale.ROOT);
        // A sender that labels a structured event as plain JSON has no ce-id header either.
        if (!type.startsWith("application/cloudevents") && request.headers().get("ce-id") != null) {
            return List.of(binary(request));
        }
        Json json = request.payload().json();
        List<Json> events = json == null ? null : requireNonNullElse(json.elements(Envelope.MAX_EVENTS), List.of(json));
        if (events == null || !events.stream().allMatch(event -> event.textAt("/specversion") != null)) {
            return null;
        }
        return events.stream().map(event -> structured(request, event)).toList();
    }

    private static Message binary(Message request) {
        Map<String, String> attributes = new HashMap<>();
        request.headers().values().forEach((name, value) -> {
            if (name.startsWith(PREFIX)) {
                attributes.put(name, decoded(value));
            }
        });
        return request.withHeaders(request.headers().with(attributes));
    }

    /** A value that is not properly escaped stays as it is, because content is no reason to lose an event. */
    private static String decoded(String header) {
        String value = header.length() > 1 && header.startsWith("\"") && header.endsWith("\"")
                ? QUOTED_PAIR.matcher(header.substring(1, header.length() - 1)).replaceAll("$1")
                : header;
        try {
            String text = StringUtils.uriDecode(value, UTF_8);
            return text.contains("\uFFFD") ? value : text;
        } catch (IllegalArgumentException e) {
            return value;
        }
    }

    private static Message structured(Message request, Json event) {
        Unwrapped unwrapped = new Unwrapped(request, PREFIX);
        event.fields()
                .forEach((name, value) -> unwrapped.add(name, NO_ATTRIBUTES.contains(name) ? null : value.text()));
        String type = event.textAt("/datacontenttype");
        String encoded = event.textAt("/data_base64");
        if (encoded != null) {
            return unwrapped
                    .header("content-type", type)
                    .with(requireNonNullElse(Unwrapped.base64(encoded), event.bytes()));
        }
        Json data = event.at("/data");
        String text = data != null
                        && data.isString()
                        && type != null
                        && !JSON_TYPE.matcher(type).matches()
                ? data.text()
                : null;
        return unwrapped
                .header("content-type", requireNonNullElse(type, "application/json"))
                .with(text != null ? text.getBytes(UTF_8) : data == null ? new byte[0] : data.bytes());
    }
}
