package dev.webhookinbox.provider.envelope;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.webhookinbox.payload.Headers;
import dev.webhookinbox.payload.Json;
import dev.webhookinbox.provider.template.Message;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The events are a JSON array in the form field {@code mandrill_events}. */
final class MandrillEnvelope {

    private MandrillEnvelope() {}

    static @Nullable List<Message> open(Message request) {
        String text = request.field("/mandrill_events");
        Json array = text == null ? null : Json.parse(text.getBytes(UTF_8));
        List<Json> events = array == null ? null : array.elements(Envelope.MAX_EVENTS);
        Headers headers = request.headers().with(Map.of("content-type", "application/json"));
        return events == null
                ? null
                : events.stream()
                        .map(event -> request.with(headers, event.bytes()))
                        .toList();
    }
}
