package dev.webhookinbox.test.internal;

import dev.webhookinbox.provider.Keyring;
import dev.webhookinbox.provider.Provider;
import dev.webhookinbox.provider.scheme.AccountScheme;
import dev.webhookinbox.provider.scheme.StandIns;
import dev.webhookinbox.provider.scheme.VendorScheme;
import dev.webhookinbox.provider.signature.DeclaredScheme;
import dev.webhookinbox.provider.signature.Scheme;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/** One key or account for each provider, which lives as long as the test's application context. */
final class ThrowawayKeys implements Keyring {

    private static final List<String> ACCOUNTS =
            List.of("test", "test@example.iam.gserviceaccount.com", "arn:aws:sns:us-east-1:000000000000:test");

    private final Map<String, SigningKey> keys = new ConcurrentHashMap<>();
    private final Map<String, String> vendorSecrets = new ConcurrentHashMap<>();
    private final VendorKeys vendorKeys = new VendorKeys();

    @Override
    public @Nullable String secretFor(String provider, Scheme scheme) {
        if (scheme instanceof DeclaredScheme declared) {
            return keys.computeIfAbsent(provider, name -> SigningKey.random(declared))
                    .secret();
        }
        if (scheme instanceof VendorScheme) {
            return vendorSecrets.computeIfAbsent(
                    provider,
                    name -> scheme instanceof AccountScheme
                            ? ACCOUNTS.stream()
                                    .filter(scheme::accepts)
                                    .findFirst()
                                    .orElseThrow()
                            : UUID.randomUUID().toString());
        }
        return null;
    }

    @Override
    public StandIns standIns() {
        return vendorKeys;
    }

    @Nullable
    Signer signerFor(Provider provider, boolean ofATenant) {
        SigningKey key = keys.get(provider.name());
        String secret = vendorSecrets.get(provider.name());
        if (secret == null) {
            return key == null ? null : new DeclaredSigner(provider, key);
        }
        // A listener may look at the account, so the configured one is used where there is one.
        boolean configured = !ofATenant && provider.authenticator().main() instanceof AccountScheme;
        return new VendorSigner(
                provider.settings(), configured ? provider.secrets().all().get(0) : secret, vendorKeys);
    }
}
