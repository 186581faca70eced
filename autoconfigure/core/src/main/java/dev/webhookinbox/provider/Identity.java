package dev.webhookinbox.provider;

import static java.util.Objects.requireNonNullElseGet;

import dev.webhookinbox.provider.template.Message;
import dev.webhookinbox.provider.template.Template;
import dev.webhookinbox.support.Sha256;
import dev.webhookinbox.support.Text;
import java.util.UUID;
import java.util.function.BooleanSupplier;
import java.util.function.Function;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.springframework.util.StringUtils;

/** Finds what a provider's duplicates are judged on. */
final class Identity {

    private static final Template DEVICE_AND_TIME =
            Template.parse("", "{/device_id}:{/timestamp} | {/data/device_id}:{/created_at}");

    private static final String HASH = "sha256:";
    private static final Pattern HEX_HASH = Pattern.compile("[0-9a-f]{64}");
    private static final String RANDOM = "random:";
    private static final String NONCE = "nonce:";
    private static final String REPLACEMENT = "\uFFFD";

    private final @Nullable Template id;
    private final boolean idIsAllOptional;
    private final @Nullable Template variant;
    private final @Nullable Template formerId;
    private final boolean bodyHashFallback;
    private final TemplateWarnings warnings;

    Identity(String property, ProviderSettings settings, TemplateWarnings warnings) {
        ProviderSettings.Event event = settings.event();
        this.id = Template.parseVarying(property + ".id", event.id());
        this.idIsAllOptional = id != null && id.canDoWithoutValues();
        this.variant = Template.parseVarying(property + ".variant", event.variant());
        this.formerId = Template.parseVarying(property + ".former-id", event.formerId());
        this.bodyHashFallback = event.bodyHashFallback();
        this.warnings = warnings;
    }

    @Nullable
    Template template() {
        return id;
    }

    /** The mark is what the event has in common with its retries if its request has a nonce, and otherwise null. */
    String idOf(Message event, String type, @Nullable String mark) {
        String own = ownIdOf(event);
        String repeatable = own != null ? own : derivedIdOf(event, type);
        if (id != null && (own == null || (idIsAllOptional && id.findsNothingIn(event)))) {
            warnings.foundNothing("event.id", id, event, consequenceOfNoId(own, repeatable));
        }
        return requireNonNullElseGet(repeatable, () -> withoutAnId(mark));
    }

    private static String consequenceOfNoId(@Nullable String own, @Nullable String repeatable) {
        if (own != null) {
            return "gets the id '" + Text.loggable(own) + "', so the next ones are dropped as duplicates";
        }
        if (repeatable == null) {
            return "always counts as new, so a retry runs again";
        }
        return repeatable.startsWith(HASH)
                ? "is identified by the hash of its body"
                : "is identified by its device and its time";
    }

    /** An event that cannot be told from others counts as new, unless it comes again under the same nonce. */
    private static String withoutAnId(@Nullable String mark) {
        return mark == null ? RANDOM + UUID.randomUUID() : NONCE + mark;
    }

    /** The id that the event's retries have too, if there is one. */
    @Nullable
    String repeatableIdOf(Message event, String type) {
        String own = ownIdOf(event);
        return own != null ? own : derivedIdOf(event, type);
    }

    private @Nullable String ownIdOf(Message event) {
        String own = id == null ? null : id.render(event);
        return StringUtils.hasLength(own) ? own : null;
    }

    private @Nullable String derivedIdOf(Message event, String type) {
        String deviceAndTime = DEVICE_AND_TIME.render(event);
        if (deviceAndTime != null) {
            return deviceAndTime + ":" + type;
        }
        return bodyHashFallback ? HASH + Sha256.hex(event.body()) : null;
    }

    /** Why the same event in other bytes would not be seen as this one's duplicate, or null if it would. */
    @Nullable
    String whyNotRecognisable(NewEvent event) {
        if (event.id().startsWith(HASH)
                || event.id().startsWith(RANDOM)
                || (String.valueOf(id).contains("sha256")
                        && HEX_HASH.matcher(event.id()).find())) {
            return id == null ? "has no id, because no event.id is configured" : "has no id of its own at " + id;
        }
        return event.variant() != null && !event.variant().hasValue() ? "has nothing at " + variant : null;
    }

    @Nullable
    Variant variantOf(Message event, String eventId, @Nullable String mark, BooleanSupplier garbledRequest) {
        if (variant == null) {
            return eventId.contains(REPLACEMENT) && garbledRequest.getAsBoolean() ? Variant.ofGarbledId(event) : null;
        }
        Variant own = new Variant(variant, event, () -> withoutAnId(mark));
        if (!own.hasValue()) {
            warnings.foundNothing("event.variant", variant, event, "always counts as new, so a retry runs again");
        }
        return own;
    }

    /** Under which id an earlier release may have stored this request: as the settings say, or because it could not read it. */
    NewEvent.@Nullable Former formerOf(Message request, Function<Message, String> typeOf) {
        boolean wasReadable = !request.isCompressed() && request.payload().isPlain();
        Message plain = wasReadable ? request : request.plain();
        String former = formerId == null ? null : formerId.render(plain);
        if (former == null && !wasReadable) {
            former = repeatableIdOf(plain, typeOf.apply(plain));
        }
        return former == null ? null : new NewEvent.Former(former, request.received(), null, false);
    }

    Reading readingOf(Message event, String type, byte[] storedBody) {
        return new Reading(
                repeatableIdOf(event, type),
                variant == null ? null : new Variant(variant, event, () -> withoutAnId(null)),
                event.payload().json() != null,
                storedBody);
    }

    /** What identified an event before the provider's charset was set. */
    @SuppressWarnings("ArrayRecordComponent") // Never compared.
    record Reading(@Nullable String id, @Nullable Variant variant, boolean readable, byte[] body) {

        /** Returns null if the event's usual key is enough. */
        NewEvent.@Nullable Former asFormerOf(NewEvent event) {
            if (id == null) {
                return null;
            }
            Variant before = variant != null && variant.hasValue() ? variant : null;
            if (!id.equals(event.id())) {
                // The id of an unreadable body may be the mere remains of its template.
                boolean garbled = id.contains(REPLACEMENT) || !(readable || id.startsWith(HASH));
                return new NewEvent.Former(id, body, before, garbled);
            }
            // Under the same id, it is the variant that may have been garbled.
            Variant now = event.variant();
            if (variant == null || now == null || !now.hasValue() || now.hash().equals(variant.hash())) {
                return null;
            }
            return event.former() == null ? new NewEvent.Former(id, body, before == null ? now : before, true) : null;
        }
    }
}
