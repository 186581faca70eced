package dev.webhookinbox.provider.signature;

import dev.webhookinbox.support.Sha256;
import java.security.GeneralSecurityException;
import java.security.InvalidKeyException;
import java.security.Key;
import java.security.KeyFactory;
import java.security.MessageDigest;
import java.security.PublicKey;
import java.security.Signature;
import java.security.SignatureException;
import java.security.spec.X509EncodedKeySpec;
import java.util.HexFormat;
import java.util.List;
import java.util.Locale;
import javax.crypto.Mac;
import javax.crypto.spec.SecretKeySpec;
import org.jspecify.annotations.Nullable;

/** The ways to prove knowledge of a key, on the JDK's cryptography. */
public enum Algorithm {
    HMAC_SHA1("HmacSHA1"),
    HMAC_SHA256("HmacSHA256"),
    HMAC_SHA512("HmacSHA512"),
    ED25519("Ed25519"),
    ECDSA_SHA256("SHA256withECDSA"),
    RSA_SHA256("SHA256withRSA"),
    /** The request holds the secret itself. */
    TOKEN(""),
    /** HTTP Basic; the secret is {@code user:password}. */
    BASIC("");

    /** The DER that turns a raw Ed25519 key into the X.509 form that the JDK reads (RFC 8410). */
    private static final String ED25519_KEY_INFO = "302a300506032b6570032100";

    private static final int ED25519_KEY_LENGTH = 32;

    private final String jdkName;

    Algorithm(String jdkName) {
        this.jdkName = jdkName;
    }

    public String jdkName() {
        return jdkName;
    }

    public boolean usesPublicKey() {
        return this == ED25519 || this == ECDSA_SHA256 || this == RSA_SHA256;
    }

    /** The JDK's name for the kind of its public keys. */
    public String keyType() {
        return this == ED25519 ? "Ed25519" : this == RSA_SHA256 ? "RSA" : "EC";
    }

    public boolean signs() {
        return !jdkName.isEmpty();
    }

    /** Returns null if the bytes are no key for this algorithm. */
    public @Nullable Key key(byte[] bytes) {
        if (bytes.length == 0) {
            return null;
        }
        if (!usesPublicKey()) {
            return new SecretKeySpec(bytes, jdkName);
        }
        byte[] keyInfo = this == ED25519 && bytes.length == ED25519_KEY_LENGTH
                ? HexFormat.of().parseHex(ED25519_KEY_INFO + HexFormat.of().formatHex(bytes))
                : bytes;
        try {
            PublicKey key = KeyFactory.getInstance(keyType()).generatePublic(new X509EncodedKeySpec(keyInfo));
            // Only this finds out whether the bytes are a point on the curve.
            Signature.getInstance(jdkName).initVerify(key);
            return key;
        } catch (GeneralSecurityException e) {
            return null;
        }
    }

    /** Whether any of the signatures is right. Not even a token's length shows in the time that it takes. */
    public boolean verify(Key key, List<byte[]> content, List<byte[]> signatures) {
        if (key instanceof PublicKey publicKey) {
            return signatures.stream().anyMatch(signature -> verify(jdkName, publicKey, content, signature));
        }
        byte[] expected = ofFixedLength(sign(key, content));
        boolean matched = false;
        for (byte[] signature : signatures) {
            matched |= MessageDigest.isEqual(expected, ofFixedLength(signature));
        }
        return matched;
    }

    private byte[] ofFixedLength(byte[] proof) {
        return signs() ? proof : Sha256.of(proof);
    }

    /** What a sender who has the shared key presents. */
    public byte[] sign(Key key, List<byte[]> content) {
        if (!signs()) {
            return key.getEncoded();
        }
        try {
            Mac mac = Mac.getInstance(jdkName);
            mac.init(key);
            content.forEach(mac::update);
            return mac.doFinal();
        } catch (GeneralSecurityException e) {
            throw new IllegalStateException("This JDK cannot compute " + jdkName, e);
        }
    }

    /** By the JDK's name of an algorithm. A key of another kind verifies nothing. */
    public static boolean verify(String jdkName, PublicKey key, List<byte[]> content, byte[] signature) {
        try {
            Signature verifier = Signature.getInstance(jdkName);
            verifier.initVerify(key);
            for (byte[] piece : content) {
                verifier.update(piece);
            }
            return verifier.verify(signature);
        } catch (SignatureException | InvalidKeyException e) {
            return false;
        } catch (GeneralSecurityException e) {
            throw new IllegalStateException("Cannot verify " + jdkName + " with the configured key", e);
        }
    }

    @Override
    public String toString() {
        return name().toLowerCase(Locale.ROOT).replace('_', '-');
    }
}
