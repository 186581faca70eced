package dev.webhookinbox.provider;

import static java.util.Objects.requireNonNullElseGet;

import dev.webhookinbox.support.Sha256;
import dev.webhookinbox.template.Message;
import dev.webhookinbox.template.Template;
import java.util.UUID;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.springframework.util.StringUtils;

/** Finds what a provider's duplicates are judged on. */
final class Identity {

    private static final Template DEVICE_AND_TIME =
            Template.parse("", "{/device_id}:{/timestamp} | {/data/device_id}:{/created_at}");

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
        return requireNonNullElseGet(repeatableIdOf(event, type), () -> "random:" + UUID.randomUUID());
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
        return bodyHashFallback ? "sha256:" + Sha256.hex(event.body()) : null;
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
