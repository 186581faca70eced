package dev.webhookinbox.test;

import static java.util.Objects.requireNonNull;

import dev.webhookinbox.payload.Json;
import dev.webhookinbox.provider.Batch;
import dev.webhookinbox.signature.DeclaredScheme;
import dev.webhookinbox.signature.TimestampUnit;
import dev.webhookinbox.support.Sha256;
import dev.webhookinbox.template.Message;
import dev.webhookinbox.template.Source;
import dev.webhookinbox.template.Template;
import java.time.Instant;
import java.util.List;
import java.util.StringJoiner;
import java.util.UUID;
import org.jspecify.annotations.Nullable;
import org.springframework.util.Assert;
import tools.jackson.core.JsonPointer;

/** Signs a draft as its provider would, by reading the provider's scheme backwards. */
record Signer(SigningKey key, @Nullable Batch batch) {

    void sign(Draft draft, Instant at) {
        if (batch == null || !key.scheme().settings().perItem()) {
            sign(draft, JsonPointer.empty(), at);
            return;
        }
        Json array = draft.message().payload().at(batch.array());
        List<Json> items = array == null ? null : array.elements(Integer.MAX_VALUE);
        Assert.notNull(items, () -> "The body needs its items in an array at \"" + batch.array() + "\"");
        for (int i = 0; i < items.size(); i++) {
            sign(draft, batch.array().appendIndex(i).append(batch.item()), at);
        }
    }

    private void sign(Draft draft, JsonPointer item, Instant at) {
        DeclaredScheme scheme = key.scheme();
        StringJoiner value = new StringJoiner(scheme.format().separator());
        String timestamp = format(at, scheme.settings().timestampUnit());
        if (scheme.timestamp() != null) {
            if (placeOf(scheme.timestamp()) instanceof Source.Entry entry) {
                value.add(entry.name() + "=" + timestamp);
            } else {
                draft.put(placeOf(scheme.timestamp()), item, timestamp);
            }
        }
        if (scheme.nonce() != null) {
            draft.put(placeOf(scheme.nonce()), item, UUID.randomUUID().toString());
        }
        if (scheme.bodyHash() != null && draft.message().payload().form() == null) {
            draft.put(
                    placeOf(scheme.bodyHash()), item, Sha256.hex(draft.message().body()));
        }
        scheme.content().origins().forEach(draft::addIfMissingHeader);
        List<byte[]> content = scheme.signedContent(part(draft.message(), item), timestamp);
        Assert.notNull(content, () -> "The request lacks a part of the signed content " + scheme.content());
        value.add(scheme.format().prefix() + scheme.format().encoding().encode(key.sign(content)));
        draft.put(placeOf(scheme.format().value()), item, value.toString());
    }

    private static Message part(Message message, JsonPointer item) {
        return item.matches()
                ? message
                : message.withBody(requireNonNull(message.payload().at(item)).bytes());
    }

    private static Source placeOf(Template template) {
        return template.origins().get(0);
    }

    private static String format(Instant time, TimestampUnit unit) {
        return switch (unit) {
            case SECONDS -> Long.toString(time.getEpochSecond());
            case MILLISECONDS -> Long.toString(time.toEpochMilli());
            case ISO_8601 -> time.toString();
        };
    }
}
