package dev.webhookinbox.provider;

import static java.util.Objects.requireNonNullElse;

import dev.webhookinbox.payload.Times;
import dev.webhookinbox.support.SetupException;
import dev.webhookinbox.support.Sha256;
import dev.webhookinbox.support.Text;
import dev.webhookinbox.template.Message;
import dev.webhookinbox.template.Template;
import java.time.Duration;
import java.util.List;
import java.util.UUID;
import org.jspecify.annotations.Nullable;
import org.springframework.util.StringUtils;

/** Turns a verified request into events. It refuses nothing: content is never a reason to lose an event. */
public final class EventReader {

    public static final String UNKNOWN_TYPE = "unknown";

    private static final Template DEVICE_AND_TIME =
            Template.parse("", "{/device_id}:{/timestamp} | {/data/device_id}:{/created_at}");

    private final String provider;
    private final ProviderSettings settings;
    private final @Nullable Template id;
    private final Template type;
    private final @Nullable Template time;
    private final @Nullable Template orderingKey;
    private final @Nullable Batch batch;

    EventReader(String provider, String property, ProviderSettings settings) {
        ProviderSettings.Event event = settings.event();
        this.provider = provider;
        this.settings = settings;
        this.id = varying(property + ".event.id", event.id());
        this.type = Template.parse(property + ".event.type", event.type());
        this.time = varying(property + ".event.time", event.time());
        this.orderingKey = Template.parseIfSet(
                property + ".ordering.key", settings.ordering().key());
        this.batch = Batch.parse(property + ".event.batch", event.batch());
        if (orderingKey == null && !settings.ordering().delay().isZero()) {
            throw new SetupException(
                    property + ".ordering.delay is set, but there is no ordering key for it to work on.",
                    "Set " + property + ".ordering.key, for example to \"{/data/id}\".");
        }
    }

    /** A constant id would make every event a duplicate of the first. */
    private static @Nullable Template varying(String property, @Nullable String text) {
        Template template = Template.parseIfSet(property, text);
        if (template != null && template.hasConstantAlternative()) {
            throw new SetupException(
                    property + " is \"" + text + "\", which gives every event the same value.",
                    "Put a JSON Pointer in braces and quotes, such as \"{/id}\".");
        }
        return template;
    }

    public @Nullable Template id() {
        return id;
    }

    public Template type() {
        return type;
    }

    public @Nullable Batch batch() {
        return batch;
    }

    /** One event, or one for each item of a batch. A batch that cannot be split is kept whole. */
    public List<NewEvent> read(Message message, @Nullable String tenant, String headers) {
        List<Message> items = batch == null ? null : batch.items(message);
        return requireNonNullElse(items, List.of(message)).stream()
                .map(item -> event(item, tenant, headers))
                .toList();
    }

    private NewEvent event(Message message, @Nullable String tenant, String headers) {
        String eventType = type.render(message);
        eventType = StringUtils.hasLength(eventType) ? eventType : UNKNOWN_TYPE;
        String at = time == null ? null : time.render(message);
        String key = orderingKey == null ? null : orderingKey.render(message);
        return new NewEvent(
                provider,
                tenant,
                identity(message, eventType),
                Text.storable(Text.shortened(eventType, NewEvent.MAX_TYPE_LENGTH)),
                at == null ? null : Times.parse(at, settings.timeZone()),
                headers,
                message.body(),
                key,
                key == null ? Duration.ZERO : settings.ordering().delay());
    }

    private String identity(Message message, String eventType) {
        String own = id == null ? null : id.render(message);
        if (StringUtils.hasLength(own)) {
            return own;
        }
        String deviceAndTime = DEVICE_AND_TIME.render(message);
        if (deviceAndTime != null) {
            return deviceAndTime + ":" + eventType;
        }
        return settings.event().bodyHashFallback()
                ? "sha256:" + Sha256.hex(message.body())
                : "random:" + UUID.randomUUID();
    }
}
