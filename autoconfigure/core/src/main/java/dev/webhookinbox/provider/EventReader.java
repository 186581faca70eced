package dev.webhookinbox.provider;

import static java.util.Objects.requireNonNullElse;

import dev.webhookinbox.WebhookInboxException;
import dev.webhookinbox.payload.Times;
import dev.webhookinbox.provider.envelope.Envelope;
import dev.webhookinbox.provider.signature.Verdict;
import dev.webhookinbox.provider.template.Message;
import dev.webhookinbox.provider.template.Template;
import dev.webhookinbox.support.SetupException;
import dev.webhookinbox.support.Sha256;
import dev.webhookinbox.support.Text;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.function.BooleanSupplier;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.springframework.util.StringUtils;
import org.springframework.util.function.SingletonSupplier;

/** Turns a verified request into events. It refuses nothing: content is never a reason to lose an event. */
public final class EventReader {

    public static final String UNKNOWN_TYPE = "unknown";

    private final String provider;
    private final ProviderSettings settings;
    private final TemplateWarnings warnings;
    private final Identity identity;
    private final Template type;
    private final @Nullable Template time;
    private final @Nullable Template orderingKey;
    private final @Nullable Items items;

    EventReader(String provider, String property, ProviderSettings settings) {
        ProviderSettings.Event event = settings.event();
        this.provider = provider;
        this.settings = settings;
        this.warnings = new TemplateWarnings(property, settings.preset());
        this.identity = new Identity(property + ".event", settings, warnings);
        this.type = Template.parse(property + ".event.type", event.type());
        this.time = Template.parseVarying(property + ".event.time", event.time());
        this.orderingKey = Template.parseIfSet(
                property + ".ordering.key", settings.ordering().key());
        this.items = event.batch() != null
                ? Items.parse(property + ".event.batch", event.batch())
                : Items.parse(property + ".event.items", event.items());
        if (orderingKey == null && !settings.ordering().delay().isZero()) {
            throw new SetupException(
                    property + ".ordering.delay is set, but there is no ordering key for it to work on.",
                    "Set " + property + ".ordering.key, for example to \"{/data/id}\".");
        }
    }

    public @Nullable Template id() {
        return identity.template();
    }

    public String provider() {
        return provider;
    }

    public Template type() {
        return type;
    }

    public @Nullable Items items() {
        return items;
    }

    public @Nullable Template orderingKey() {
        return orderingKey;
    }

    /** An event that came by another way must get the id and the type of its webhook, or it would run twice or not at all. */
    public List<NewEvent> readSubmitted(Message given, @Nullable String tenant) {
        Message submitted = given.assuming(settings.charset());
        Function<Message, NewEvent.Content> content = new Redaction(List.of()).of(submitted, null);
        List<NewEvent> events = read(submitted, split(submitted), tenant, null, content);
        for (NewEvent event : events) {
            String lack =
                    event.type().equals(UNKNOWN_TYPE) ? "has no type at " + type : identity.whyNotRecognisable(event);
            if (lack != null) {
                throw new WebhookInboxException("Cannot submit to '" + provider + "': the event " + lack + ".");
            }
        }
        return settings.charset() == null ? events : knownAlsoAs(events, given.assuming(null), content);
    }

    /** Lets events be known by the ids that their request had before the provider's charset was set. */
    List<NewEvent> knownAlsoAs(
            List<NewEvent> events, Message withoutCharset, Function<Message, NewEvent.Content> content) {
        List<Message> before = split(withoutCharset);
        // A request that could not be split was stored as one event.
        if (before.size() != 1 && before.size() != events.size()) {
            return events;
        }
        List<Identity.Reading> readings = before.stream()
                .map(event -> identity.readingOf(
                        event, typeOf(event), content.apply(event).body()))
                .toList();
        List<NewEvent> known = new ArrayList<>(events.size());
        for (NewEvent event : events) {
            NewEvent.Former former =
                    readings.get(before.size() == 1 ? 0 : known.size()).asFormerOf(event);
            known.add(former == null ? event : event.withFormer(former));
        }
        return known;
    }

    /** Whether a request can hold several events. */
    public boolean splits() {
        return items != null || settings.event().envelope() != null;
    }

    /** One event, or one for each that its envelope or its list holds. A list that cannot be split is kept whole. */
    List<Message> split(Message request) {
        List<Message> events = new ArrayList<>(1);
        for (Message opened : opened(request)) {
            events.addAll(requireNonNullElse(items == null ? null : items.in(opened), List.of(opened)));
        }
        return events;
    }

    private List<Message> opened(Message request) {
        Envelope envelope = settings.event().envelope();
        return envelope == null ? List.of(request) : envelope.open(request);
    }

    /** Reads these events of a request. */
    List<NewEvent> read(
            Message request,
            List<Message> messages,
            @Nullable String tenant,
            Verdict.@Nullable Nonce nonce,
            Function<Message, NewEvent.Content> content) {
        NewEvent.Former former = identity.formerOf(request, this::typeOf);
        // An item is rewritten in UTF-8, so only what held it shows whether it was garbled.
        SingletonSupplier<Boolean> garbled = SingletonSupplier.of(
                () -> request.isGarbled() || opened(request).stream().anyMatch(Message::isGarbled));
        List<NewEvent> events = new ArrayList<>(messages.size());
        for (Message event : messages) {
            String mark = nonce == null
                    ? null
                    : Sha256.key(16, nonce.value(), Integer.toString(events.size()), Sha256.hex(event.body()));
            events.add(event(event, tenant, mark, former, garbled::obtain, content.apply(event)));
        }
        return events;
    }

    private NewEvent event(
            Message event,
            @Nullable String tenant,
            @Nullable String mark,
            NewEvent.@Nullable Former former,
            BooleanSupplier garbledRequest,
            NewEvent.Content content) {
        String eventType = typeOf(event);
        String id = identity.idOf(event, eventType, mark);
        String at = render("event.time", time, event, "has no time");
        String key = render("ordering.key", orderingKey, event, "runs in no particular order");
        return new NewEvent(
                provider,
                tenant,
                id,
                identity.variantOf(event, id, mark, garbledRequest),
                former == null || former.id().equals(id) ? null : former,
                Text.storable(Text.shortened(eventType, NewEvent.MAX_TYPE_LENGTH)),
                at == null ? null : Times.parse(at, settings.timeZone()),
                content,
                key,
                key == null ? Duration.ZERO : settings.ordering().delay());
    }

    private @Nullable String render(String key, @Nullable Template template, Message event, String consequenceOfNone) {
        String value = template == null ? null : template.render(event);
        if (template != null && value == null) {
            warnings.foundNothing(key, template, event, consequenceOfNone);
        }
        return value;
    }

    private String typeOf(Message event) {
        String rendered = type.render(event);
        return StringUtils.hasLength(rendered) ? rendered : UNKNOWN_TYPE;
    }
}
