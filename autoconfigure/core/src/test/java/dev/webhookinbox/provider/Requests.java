package dev.webhookinbox.provider;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.webhookinbox.payload.Headers;
import dev.webhookinbox.provider.signature.Verdict;
import dev.webhookinbox.provider.template.Message;
import dev.webhookinbox.support.Deadline;
import java.security.KeyPairGenerator;
import java.time.Duration;
import java.time.Instant;
import java.util.Base64;
import java.util.HashMap;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import javax.crypto.Mac;
import javax.crypto.spec.SecretKeySpec;
import org.springframework.util.function.ThrowingSupplier;

/** Requests as a provider gets them, signed with the JDK alone. */
public final class Requests {

    public static final Instant NOW = Instant.ofEpochSecond(PresetCase.SIGNED_AT);

    private Requests() {}

    /** The headers are names and values in turn. */
    public static Message request(String method, String url, String body, String... headers) {
        Map<String, String> named = new HashMap<>();
        for (int i = 0; i < headers.length; i += 2) {
            named.put(headers[i], headers[i + 1]);
        }
        return request(method, url, body, named);
    }

    static Message request(String method, String url, String body, Map<String, String> headers) {
        return new Message(method, url, new Headers(Map.of()).with(headers), body.getBytes(UTF_8));
    }

    public static Message post(String body, String... headers) {
        return request("POST", "http://127.0.0.1/webhooks/any", body, headers);
    }

    static Verdict verdict(Provider provider, Message request, List<String> secrets, Instant now) {
        return ThrowingSupplier.of(() ->
                        provider.authenticator().verify(request, secrets, now, Deadline.after(Duration.ofHours(1))))
                .get();
    }

    static boolean admits(Provider provider, Message request) {
        return admits(provider, request, NOW);
    }

    static boolean admits(Provider provider, Message request, Instant now) {
        return provider.admits(verdict(provider, request, provider.secrets().all(), now));
    }

    /** The events of a request that must be admitted. */
    static List<NewEvent> events(Provider provider, Message request) {
        Verdict verdict = verdict(provider, request, provider.secrets().all(), NOW);
        assertThat(provider.admits(verdict)).as("admitted as %s", verdict).isTrue();
        return provider.read(request, null, verdict instanceof Verdict.Authentic proof ? proof : null);
    }

    public static String hex(String secret, String content) {
        return HexFormat.of().formatHex(hmac(secret.getBytes(UTF_8), content));
    }

    public static String base64(String secret, String content) {
        return base64(secret.getBytes(UTF_8), content);
    }

    static String base64(byte[] key, String content) {
        return Base64.getEncoder().encodeToString(hmac(key, content));
    }

    private static byte[] hmac(byte[] key, String content) {
        return ThrowingSupplier.of(() -> {
                    Mac mac = Mac.getInstance("HmacSHA256");
                    mac.init(new SecretKeySpec(key, "HmacSHA256"));
                    return mac.doFinal(content.getBytes(UTF_8));
                })
                .get();
    }

    static byte[] publicKey(String algorithm) {
        KeyPairGenerator generator = ThrowingSupplier.of(() -> KeyPairGenerator.getInstance(algorithm))
                .get();
        if (algorithm.equals("EC")) {
            generator.initialize(256);
        }
        return generator.generateKeyPair().getPublic().getEncoded();
    }
}
