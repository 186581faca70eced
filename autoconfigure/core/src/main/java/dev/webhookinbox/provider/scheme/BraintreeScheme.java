package dev.webhookinbox.provider.scheme;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.webhookinbox.provider.signature.Algorithm;
import dev.webhookinbox.provider.signature.Encoding;
import dev.webhookinbox.provider.signature.Verdict;
import dev.webhookinbox.provider.template.Message;
import dev.webhookinbox.support.Deadline;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.time.Instant;
import java.util.List;
import java.util.stream.Stream;

/** Braintree: a form with the event in base64 and its HMAC-SHA1, keyed with the hash of the private key. */
final class BraintreeScheme extends VendorScheme {

    private static final int MAX_SIGNATURES = 64;

    BraintreeScheme(SchemeSetup setup) {
        super(setup);
    }

    /** There is a signature for each of the account's keys, after the key's public name. Only ours can match. */
    @Override
    Verdict.Authentic check(Message message, String privateKey, Instant now, Deadline deadline)
            throws RefusedException {
        List<byte[]> signatures = Stream.of(signature(message.field("/bt_signature"), "the field bt_signature")
                        .split("&", MAX_SIGNATURES))
                .flatMap(pair -> Stream.ofNullable(Encoding.HEX.decode(pair.substring(pair.indexOf('|') + 1))))
                .toList();
        byte[] payload =
                required(message.field("/bt_payload"), "the field bt_payload").getBytes(UTF_8);
        byte[] key = sha1(privateKey);
        // The last line break is signed, and some proxies drop it.
        requireMatch(isHmac(Algorithm.HMAC_SHA1, key, List.of(payload), signatures)
                || isHmac(Algorithm.HMAC_SHA1, key, List.of(payload, new byte[] {'\n'}), signatures));
        return new Verdict.Authentic(privateKey);
    }

    private static byte[] sha1(String text) {
        try {
            return MessageDigest.getInstance("SHA-1").digest(text.getBytes(UTF_8));
        } catch (NoSuchAlgorithmException e) {
            throw new IllegalStateException("Every JDK has SHA-1", e);
        }
    }
}
