package dev.webhookinbox.provider;

import dev.webhookinbox.signature.Scheme;
import org.jspecify.annotations.Nullable;

/** Lets the test kit add a throwaway secret to each provider, which then needs none of its own. */
@FunctionalInterface
public interface Keyring {

    Keyring NONE = (provider, scheme) -> null;

    @Nullable
    String secretFor(String provider, Scheme scheme);
}
