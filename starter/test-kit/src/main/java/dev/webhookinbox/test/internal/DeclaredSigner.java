package dev.webhookinbox.test.internal;

import static java.util.Objects.requireNonNull;

import dev.webhookinbox.payload.Json;
import dev.webhookinbox.payload.Payload;
import dev.webhookinbox.provider.Items;
import dev.webhookinbox.provider.Provider;
import dev.webhookinbox.provider.signature.DeclaredScheme;
import dev.webhookinbox.provider.signature.TimestampUnit;
import dev.webhookinbox.provider.template.Message;
import dev.webhookinbox.provider.template.Source;
import dev.webhookinbox.support.Sha256;
import java.time.Instant;
import java.util.List;
import java.util.StringJoiner;
import java.util.UUID;
import org.springframework.util.Assert;
import tools.jackson.core.JsonPointer;

/** Signs by reading a provider's scheme backwards. */
record DeclaredSigner(Provider provider, SigningKey key) implements Signer {

    @Override
    public Signer forger() {
        return new DeclaredSigner(provider, SigningKey.random(key.scheme()));
    }

    @Override
    public Signer with(String secret) {
        return new DeclaredSigner(provider, SigningKey.shared(provider.authenticator(), secret));
    }

    @Override
    public boolean signsTheTime() {
        return key.scheme().timestamp() != null;
    }

    @Override
    public void sign(Draft draft, Instant at) {
        Items items = provider.events().items();
        if (items == null || !key.scheme().settings().perItem()) {
            sign(draft, JsonPointer.empty(), at);
            return;
        }
        Json array = draft.message().payload().at(items.array());
        List<Json> elements = array == null ? null : array.elements(Integer.MAX_VALUE);
        Assert.notNull(elements, () -> "The body needs its items in an array at \"" + items.array() + "\"");
        for (int i = 0; i < elements.size(); i++) {
            sign(draft, items.array().appendIndex(i).append(items.item()), at);
        }
    }

    private void sign(Draft draft, JsonPointer item, Instant at) {
        DeclaredScheme scheme = key.scheme();
        Source place = draft.placeOf(scheme.format().value());
        StringJoiner value = new StringJoiner(scheme.format().separator());
        String timestamp = format(at, scheme.settings().timestampUnit());
        if (scheme.timestamp() != null) {
            Source timePlace = draft.placeOf(scheme.timestamp());
            if (timePlace instanceof Source.Entry entry) {
                value.add(entry.name() + "=" + timestamp);
            } else if (timePlace.equals(place)) {
                value.add(timestamp);
            } else {
                draft.put(timePlace, item, timestamp);
            }
        }
        if (scheme.nonce() != null) {
            draft.put(draft.placeOf(scheme.nonce()), item, UUID.randomUUID().toString());
        }
        byte[] body = signed(draft).body();
        if (scheme.bodyHash() != null
                && body.length > 0
                && draft.message().payload().format() != Payload.Format.FORM) {
            draft.put(draft.placeOf(scheme.bodyHash()), item, Sha256.hex(body));
        }
        scheme.content().origins().forEach(draft::addIfMissingHeader);
        List<byte[]> content = scheme.signedContent(part(signed(draft), item), timestamp);
        Assert.notNull(content, () -> "The request lacks a part of the signed content " + scheme.content());
        value.add(scheme.format().prefix() + scheme.format().encoding().encode(key.sign(content)));
        draft.put(place, item, value.toString());
    }

    private Message signed(Draft draft) {
        return key.scheme().settings().body().of(draft.message());
    }

    private static Message part(Message message, JsonPointer item) {
        return item.matches()
                ? message
                : message.withBody(requireNonNull(message.payload().at(item)).bytes());
    }

    private static String format(Instant time, TimestampUnit unit) {
        return switch (unit) {
            case SECONDS -> Long.toString(time.getEpochSecond());
            case MILLISECONDS -> Long.toString(time.toEpochMilli());
            case ISO_8601 -> time.toString();
        };
    }
}
