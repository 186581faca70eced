package dev.webhookinbox.test.internal;

import static java.util.Objects.requireNonNull;

import dev.webhookinbox.provider.Authenticator;
import dev.webhookinbox.provider.signature.Algorithm;
import dev.webhookinbox.provider.signature.DeclaredScheme;
import dev.webhookinbox.provider.signature.Encoding;
import java.security.GeneralSecurityException;
import java.security.Key;
import java.security.KeyPair;
import java.security.KeyPairGenerator;
import java.security.PrivateKey;
import java.security.SecureRandom;
import java.security.Signature;
import java.security.spec.ECGenParameterSpec;
import java.util.List;

/**
 * What a sender signs with.
 *
 * @param scheme the scheme that it is a key of
 * @param key the shared or private key
 * @param secret what the receiver needs to verify its signatures
 */
record SigningKey(DeclaredScheme scheme, Key key, String secret) {

    private static final SecureRandom RANDOM = new SecureRandom();

    static SigningKey random(DeclaredScheme scheme) {
        Algorithm algorithm = scheme.settings().algorithm();
        Encoding encoding = scheme.settings().keyEncoding();
        if (algorithm.usesPublicKey()) {
            KeyPair pair = keyPair(algorithm);
            return new SigningKey(
                    scheme, pair.getPrivate(), encoding.encode(pair.getPublic().getEncoded()));
        }
        byte[] bytes = new byte[32];
        RANDOM.nextBytes(bytes);
        String secret = (encoding == Encoding.TEXT ? Encoding.HEX : encoding).encode(bytes);
        return new SigningKey(scheme, requireNonNull(scheme.key(secret)), secret);
    }

    static SigningKey shared(Authenticator authenticator, String secret) {
        return authenticator.schemesFor(secret).stream()
                .filter(DeclaredScheme.class::isInstance)
                .map(DeclaredScheme.class::cast)
                .filter(scheme -> !scheme.settings().algorithm().usesPublicKey())
                .map(scheme -> new SigningKey(scheme, requireNonNull(scheme.key(secret)), secret))
                .findFirst()
                .orElseThrow(
                        () -> new IllegalArgumentException("The secret is no shared key of this provider's scheme"));
    }

    static KeyPair keyPair(Algorithm algorithm) {
        try {
            KeyPairGenerator generator = KeyPairGenerator.getInstance(algorithm.keyType());
            if (algorithm == Algorithm.ECDSA_SHA256) {
                generator.initialize(new ECGenParameterSpec("secp256r1"));
            } else if (algorithm == Algorithm.RSA_SHA256) {
                generator.initialize(2048);
            }
            return generator.generateKeyPair();
        } catch (GeneralSecurityException e) {
            throw new IllegalStateException("This JDK cannot make a key pair for " + algorithm, e);
        }
    }

    byte[] sign(List<byte[]> content) {
        return sign(scheme.settings().algorithm(), key, content);
    }

    static byte[] sign(Algorithm algorithm, Key key, List<byte[]> content) {
        if (!(key instanceof PrivateKey privateKey)) {
            return algorithm.sign(key, content);
        }
        try {
            Signature signature = Signature.getInstance(algorithm.jdkName());
            signature.initSign(privateKey);
            for (byte[] piece : content) {
                signature.update(piece);
            }
            return signature.sign();
        } catch (GeneralSecurityException e) {
            throw new IllegalStateException("This JDK cannot sign with " + algorithm, e);
        }
    }
}
