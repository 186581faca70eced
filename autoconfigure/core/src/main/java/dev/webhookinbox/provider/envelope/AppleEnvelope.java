package dev.webhookinbox.provider.envelope;

import static java.util.Objects.requireNonNullElse;

import dev.webhookinbox.payload.Json;
import dev.webhookinbox.provider.template.Message;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The event is the payload of the JWS in {@code signedPayload}, whose signature also covers the ones inside it. */
final class AppleEnvelope {

    private static final List<Nested> NESTED = List.of(
            new Nested("/data", "signedTransactionInfo", "transactionInfo"),
            new Nested("/data", "signedRenewalInfo", "renewalInfo"),
            new Nested("/appData", "signedAppTransactionInfo", "appTransactionInfo"));

    private AppleEnvelope() {}

    static @Nullable List<Message> open(Message request) {
        Json event = payloadOf(request.field("/signedPayload"));
        if (event == null) {
            return null;
        }
        for (Nested nested : NESTED) {
            event = nested.decodeIn(event);
        }
        return List.of(request.withBody(event.bytes()));
    }

    private static @Nullable Json payloadOf(@Nullable String jws) {
        String[] parts = requireNonNullElse(jws, "").split("\\.", 4);
        byte[] payload = parts.length == 3 ? Unwrapped.base64(parts[1]) : null;
        return payload == null ? null : Json.parse(payload);
    }

    /** A JWS in the event, and the name under which its payload is put beside it. */
    private record Nested(String parent, String signed, String decoded) {

        Json decodeIn(Json event) {
            Json object = event.at(parent);
            Json payload = object == null ? null : payloadOf(object.textAt("/" + signed));
            if (object == null || payload == null) {
                return event;
            }
            Map<String, Json> fields = object.fields();
            fields.put(decoded, payload);
            return requireNonNullElse(Json.parse(object.replacedBy(Json.write(fields))), event);
        }
    }
}
