package dev.webhookinbox.forward;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;

import dev.webhookinbox.listener.method.InboxEvent;
import dev.webhookinbox.payload.Payload;
import dev.webhookinbox.provider.EventReader;
import dev.webhookinbox.provider.EventReaders;
import dev.webhookinbox.provider.template.Message;
import dev.webhookinbox.provider.template.Source;
import dev.webhookinbox.provider.template.Template;
import dev.webhookinbox.support.SetupException;
import java.nio.charset.Charset;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.regex.Pattern;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.jspecify.annotations.Nullable;
import org.springframework.util.Assert;

/** Makes an event a record in the binary mode of CloudEvents: the body is the value, and all else is in headers. */
record KafkaRecords(String topic, EventReaders readers) {

    private static final Pattern CHARSET = Pattern.compile("(?i);\\s*charset=[^;]*");

    /** The key is read again from the stored event, which has neither the URL nor its query. */
    void checkThatKeysCanBeRead(String provider) {
        Template key = orderingKeyOf(provider);
        if (key != null && !key.origins(Source.Query.class).isEmpty()) {
            throw new SetupException(
                    "The ordering key of '" + provider
                            + "' is in the query, which is not stored, so it cannot be a Kafka record's key.",
                    "Take it from the body or a header, or leave the provider out of webhooks.forward.kafka.providers.");
        }
    }

    private @Nullable Template orderingKeyOf(String provider) {
        EventReader reader = readers.find(provider);
        return reader == null ? null : reader.orderingKey();
    }

    /** With any other key, an ordered event would go to another partition than its neighbours. */
    private String keyOf(InboxEvent event, Message message) {
        Template orderingKey = orderingKeyOf(event.provider());
        String key = orderingKey == null ? null : orderingKey.render(message);
        Assert.state(
                key != null || !event.isOrdered(),
                () ->
                        "The event is ordered, but this instance cannot read its key. Give it the same webhooks.providers."
                                + event.provider() + ".ordering.key as the instance that received the event.");
        return requireNonNullElse(key, event.id());
    }

    ProducerRecord<String, byte[]> of(InboxEvent event) {
        Message message = event.message();
        String key = keyOf(event, message);
        ProducerRecord<String, byte[]> record =
                new ProducerRecord<>(topic.replace("{provider}", event.provider()), key, message.body());

        Map<String, @Nullable String> headers = new LinkedHashMap<>();
        headers.put("ce_specversion", "1.0");
        headers.put("ce_id", event.id());
        // An id is unique only for its provider and tenant, and CloudEvents wants it to be unique for its source.
        headers.put(
                "ce_source", "/webhooks/" + event.provider() + (event.tenant() == null ? "" : "/" + event.tenant()));
        headers.put("ce_type", event.type());
        headers.put(
                "ce_time",
                requireNonNullElse(event.occurredAt(), event.receivedAt()).toString());
        headers.put("ce_provider", event.provider());
        headers.put("ce_tenant", event.tenant());
        headers.put("content-type", contentTypeOf(message));
        headers.forEach((name, value) -> {
            if (value != null) {
                record.headers().add(name, value.getBytes(UTF_8));
            }
        });
        return record;
    }

    /** Some senders label JSON as something else, or do not name their charset. */
    static @Nullable String contentTypeOf(Message message) {
        Payload payload = message.payload();
        String label = message.headers().contentType();
        if (payload.format() == Payload.Format.JSON && (label == null || !label.contains("json"))) {
            label = "application/json";
        }
        Charset charset = payload.charsetOf(message.body(), message.headers());
        if (charset.equals(UTF_8)) {
            return label;
        }
        String type = label == null
                ? typeOf(payload.format())
                : CHARSET.matcher(label).replaceAll("");
        return type + "; charset=" + charset.name();
    }

    private static String typeOf(Payload.Format format) {
        return switch (format) {
            case FORM -> "application/x-www-form-urlencoded";
            case XML -> "application/xml";
            default -> "text/plain";
        };
    }
}
