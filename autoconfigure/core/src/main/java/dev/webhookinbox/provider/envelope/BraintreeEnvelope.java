package dev.webhookinbox.provider.envelope;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElseGet;

import dev.webhookinbox.provider.template.Message;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The event is XML, in base64 in the field {@code bt_payload}. */
final class BraintreeEnvelope {

    private BraintreeEnvelope() {}

    /** The form's other fields are not signed, so even a payload that is no base64 is kept alone. */
    static @Nullable List<Message> open(Message request) {
        String payload = request.field("/bt_payload");
        if (payload == null) {
            return null;
        }
        byte[] xml = requireNonNullElseGet(Unwrapped.base64(payload), () -> payload.getBytes(UTF_8));
        return List.of(request.with(request.headers().with(Map.of("content-type", "application/xml")), xml));
    }
}
