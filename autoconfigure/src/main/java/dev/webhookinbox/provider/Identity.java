package dev.webhookinbox.provider;

import static java.util.Objects.requireNonNullElseGet;

import dev.webhookinbox.support.Sha256;
import dev.webhookinbox.template.Message;
import dev.webhookinbox.template.Template;
import java.util.UUID;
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

    private final @Nullable Template id;
    private final @Nullable Template variant;
    private final @Nullable Template formerId;
    private final boolean bodyHashFallback;

    Identity(String property, ProviderSettings.Event settings) {
        this.id = Template.parseVarying(property + ".id", settings.id());
        this.variant = Template.parseVarying(property + ".variant", settings.variant());
        this.formerId = Template.parseVarying(property + ".former-id", settings.formerId());
        this.bodyHashFallback = settings.bodyHashFallback();
    }

    @Nullable
    Template template() {
        return id;
    }

    String idOf(Message event, String type) {
        return requireNonNullElseGet(repeatableIdOf(event, type), () -> RANDOM + UUID.randomUUID());
    }

    private @Nullable String repeatableIdOf(Message event, String type) {
        String own = id == null ? null : id.render(event);
        if (StringUtils.hasLength(own)) {
            return own;
        }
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
    Variant variantOf(Message event) {
        return variant == null ? null : new Variant(variant, event);
    }

    /** Under which id an earlier release may have stored this request: as the settings say, or because it could not read it. */
    NewEvent.@Nullable Former formerOf(Message request, Function<Message, String> typeOf) {
        boolean wasReadable = !request.isCompressed() && request.payload().isPlain();
        Message plain = wasReadable ? request : request.plain();
        String former = formerId == null ? null : formerId.render(plain);
        if (former == null && !wasReadable) {
            former = repeatableIdOf(plain, typeOf.apply(plain));
        }
        return former == null ? null : new NewEvent.Former(former, request.received());
    }
}
