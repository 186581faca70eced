package dev.webhookinbox.provider.envelope;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.webhookinbox.payload.Json;
import dev.webhookinbox.provider.template.Message;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The event is the text in the field {@code Message}. */
final class AmazonSnsEnvelope {

    private AmazonSnsEnvelope() {}

    static @Nullable List<Message> open(Message request) {
        Json envelope = request.payload().json();
        String text = request.field("/Message");
        if (envelope == null || text == null) {
            return null;
        }
        Unwrapped event = new Unwrapped(request, "x-amz-sns-")
                .add("message-type", envelope.textAt("/Type"))
                .add("message-id", envelope.textAt("/MessageId"))
                .add("topic-arn", envelope.textAt("/TopicArn"))
                .add("timestamp", envelope.textAt("/Timestamp"))
                // Only a notification's subject is signed.
                .add("subject", "Notification".equals(envelope.textAt("/Type")) ? envelope.textAt("/Subject") : null);
        envelope.fieldsAt("/MessageAttributes")
                .forEach((name, attribute) -> event.add("attribute-" + name, attribute.textAt("/Value")));
        return List.of(event.with(text.getBytes(UTF_8)));
    }
}
