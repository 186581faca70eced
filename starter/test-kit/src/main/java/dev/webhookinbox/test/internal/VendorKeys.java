package dev.webhookinbox.test.internal;

import dev.webhookinbox.provider.scheme.StandIns;
import dev.webhookinbox.provider.signature.Algorithm;
import java.security.KeyPair;
import java.security.PrivateKey;
import java.security.PublicKey;
import java.util.Map;
import java.util.UUID;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Key pairs that stand in for those of the vendors. A request names one by its id, so nothing has to be fetched. */
final class VendorKeys implements StandIns {

    private final String id;
    private final Map<Algorithm, KeyPair> pairs = new ConcurrentHashMap<>();

    VendorKeys() {
        this(UUID.randomUUID().toString().replace("-", ""));
    }

    private VendorKeys(String id) {
        this.id = id;
    }

    /** Other keys under the same ids. */
    VendorKeys forged() {
        return new VendorKeys(id);
    }

    String idOf(Algorithm algorithm) {
        return id + algorithm.keyType();
    }

    PrivateKey privateKey(Algorithm algorithm) {
        return pairs.computeIfAbsent(algorithm, SigningKey::keyPair).getPrivate();
    }

    @Override
    public @Nullable PublicKey keyFor(String keyId) {
        return Stream.of(Algorithm.RSA_SHA256, Algorithm.ECDSA_SHA256)
                .filter(algorithm -> keyId.contains(idOf(algorithm)))
                .map(algorithm ->
                        pairs.computeIfAbsent(algorithm, SigningKey::keyPair).getPublic())
                .findFirst()
                .orElse(null);
    }
}
