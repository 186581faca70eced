package dev.webhookinbox.test;

import dev.webhookinbox.provider.Keyring;
import dev.webhookinbox.provider.Provider;
import dev.webhookinbox.signature.DeclaredScheme;
import dev.webhookinbox.signature.Scheme;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/** One key for each provider, which lives as long as the test's application context. */
final class ThrowawayKeys implements Keyring {

    private final Map<String, SigningKey> keys = new ConcurrentHashMap<>();

    @Override
    public @Nullable String secretFor(String provider, Scheme scheme) {
        return scheme instanceof DeclaredScheme declared
                ? keys.computeIfAbsent(provider, name -> SigningKey.random(declared))
                        .secret()
                : null;
    }

    @Nullable
    SigningKey of(Provider provider) {
        return keys.get(provider.name());
    }
}
