package dev.webhookinbox.jdbc;

import static java.util.Objects.requireNonNullElse;

import dev.webhookinbox.support.Names;
import dev.webhookinbox.support.Sha256;
import dev.webhookinbox.support.Text;
import org.jspecify.annotations.Nullable;

/** The hashes that stand for a sender's text in an index. They are stored, so their derivation is part of the schema. */
public final class EventKeys {

    private EventKeys() {}

    /** The duplicate check's key. It starts with a hash of the id alone, so that its index also finds an id. */
    public static String ofEvent(String provider, @Nullable String tenant, String id) {
        return prefixOf(id) + scoped(provider, tenant, id);
    }

    public static String prefixOf(String id) {
        return Sha256.key(8, Text.storable(id));
    }

    /** For a value that means something only within one provider and tenant, such as an ordering key or a nonce. */
    public static String scoped(String provider, @Nullable String tenant, String value) {
        return Sha256.key(16, Names.canonical(provider), requireNonNullElse(tenant, ""), value);
    }
}
