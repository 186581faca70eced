package dev.webhookinbox.provider.envelope;

import static java.util.Objects.requireNonNullElse;

import dev.webhookinbox.payload.Json;
import dev.webhookinbox.provider.template.Message;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.springframework.util.StringUtils;
import tools.jackson.core.JsonPointer;

/** The event is the base64 in {@code message.data}. It gets the headers that Pub/Sub sends when it unwraps a message itself. */
final class PubSubEnvelope {

    private static final String PREFIX = "x-goog-pubsub-";

    private PubSubEnvelope() {}

    static @Nullable List<Message> open(Message request) {
        Json message = request.payload().at(JsonPointer.compile("/message"));
        String id = message == null ? null : either(message, "/messageId", "/message_id");
        if (message == null || id == null || request.headers().get(PREFIX + "message-id") != null) {
            return null;
        }
        Unwrapped event = new Unwrapped(request, PREFIX);
        message.fieldsAt("/attributes").forEach((name, value) -> {
            if (!StringUtils.startsWithIgnoreCase(name, PREFIX)) {
                event.header(name, value.text());
            }
        });
        event.add("message-id", id)
                .add("publish-time", either(message, "/publishTime", "/publish_time"))
                .add("ordering-key", either(message, "/orderingKey", "/ordering_key"))
                .add("subscription-name", request.field("/subscription"));
        byte[] data = Unwrapped.base64(requireNonNullElse(message.textAt("/data"), ""));
        return List.of(event.with(requireNonNullElse(data, request.body())));
    }

    private static @Nullable String either(Json json, String first, String second) {
        String value = json.textAt(first);
        return value != null ? value : json.textAt(second);
    }
}
