package dev.webhookinbox.provider.scheme;

import java.security.PublicKey;
import org.jspecify.annotations.Nullable;

/** Lets the test kit stand in for a vendor's keys, so that it can sign with no network. */
public interface StandIns {

    StandIns NONE = keyId -> null;

    /** The kit's key, if this id or certificate URL is the kit's. */
    @Nullable
    PublicKey keyFor(String keyId);

    /** Whether the kit is there, so that a setting which only production has may be missing. */
    default boolean isPresent() {
        return !equals(NONE);
    }
}
