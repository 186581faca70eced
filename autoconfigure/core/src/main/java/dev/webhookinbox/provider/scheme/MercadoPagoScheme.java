package dev.webhookinbox.provider.scheme;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;

import dev.webhookinbox.provider.signature.Algorithm;
import dev.webhookinbox.provider.signature.Encoding;
import dev.webhookinbox.provider.signature.Verdict;
import dev.webhookinbox.provider.template.Message;
import dev.webhookinbox.support.Deadline;
import java.time.Instant;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.util.StringUtils;

/** Mercado Pago: an HMAC of the resource's id, the request's id and the time. It does not cover the body. */
final class MercadoPagoScheme extends VendorScheme {

    MercadoPagoScheme(SchemeSetup setup) {
        super(setup, "X-Signature");
    }

    @Override
    Verdict.Authentic check(Message message, String secret, Instant now, Deadline deadline) throws RefusedException {
        Map<String, String> entries = new HashMap<>();
        for (String entry : StringUtils.tokenizeToStringArray(signatureIn(message), ",")) {
            String[] sides = entry.split("\\s*=\\s*", 2);
            entries.put(sides[0], sides[sides.length - 1]);
        }
        List<byte[]> signatures = List.of(decoded(Encoding.HEX, required(entries.get("v1"), "the entry v1")));
        String time = required(entries.get("ts"), "the entry ts");
        String resource = requireNonNullElse(message.query("data.id"), "");
        String rest = pair("request-id", message.headers().get("X-Request-Id")) + pair("ts", time);
        // Some versions of its SDK sign the id in lower case, and others as it comes.
        String signed = Stream.of(resource, resource.toLowerCase(Locale.ROOT))
                .map(id -> pair("id", id) + rest)
                .filter(content -> isHmac(
                        Algorithm.HMAC_SHA256, secret.getBytes(UTF_8), List.of(content.getBytes(UTF_8)), signatures))
                .findFirst()
                .orElseThrow(() -> RefusedException.mismatch(
                        "the signature does not match; check the secret, and that no proxy replaces X-Request-Id"));
        String named = message.field("/data/id");
        if (named != null && !resource.isEmpty() && !named.equalsIgnoreCase(resource)) {
            throw RefusedException.mismatch("the body is about another resource than the signed one");
        }
        requireRecent(time, now);
        return new Verdict.Authentic(secret, new Verdict.Nonce(signed, tolerance()));
    }

    private static String pair(String name, @Nullable String value) {
        return StringUtils.hasText(value) ? name + ":" + value + ";" : "";
    }
}
