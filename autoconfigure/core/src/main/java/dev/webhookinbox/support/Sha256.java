package dev.webhookinbox.support;

import java.nio.ByteBuffer;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.Arrays;
import java.util.Base64;
import java.util.HexFormat;

/** SHA-256, for identities. */
public final class Sha256 {

    private Sha256() {}

    public static byte[] of(byte[] bytes) {
        return digest().digest(bytes);
    }

    public static String hex(byte[] bytes) {
        return HexFormat.of().formatHex(of(bytes));
    }

    /**
     * A short ASCII key that differs whenever the parts differ, whatever a database's collation makes of letter case,
     * spaces or length. These keys are stored, so the derivation is part of the schema.
     */
    public static String key(int bytes, String... parts) {
        MessageDigest digest = digest();
        for (String part : parts) {
            ByteBuffer buffer = ByteBuffer.allocate(Integer.BYTES + part.length() * Character.BYTES);
            buffer.putInt(part.length()).asCharBuffer().put(part);
            digest.update(buffer.array());
        }
        return Base64.getUrlEncoder().withoutPadding().encodeToString(Arrays.copyOf(digest.digest(), bytes));
    }

    private static MessageDigest digest() {
        try {
            return MessageDigest.getInstance("SHA-256");
        } catch (NoSuchAlgorithmException e) {
            throw new IllegalStateException("Every JDK has SHA-256", e);
        }
    }
}
