package dev.webhookinbox.provider;

import dev.webhookinbox.provider.scheme.StandIns;
import dev.webhookinbox.provider.signature.Scheme;
import org.jspecify.annotations.Nullable;

/** Lets the test kit add a throwaway secret or account to each provider, which then needs none of its own. */
public interface Keyring {

    Keyring NONE = (provider, scheme) -> null;

    @Nullable
    String secretFor(String provider, Scheme scheme);

    default StandIns standIns() {
        return StandIns.NONE;
    }
}
