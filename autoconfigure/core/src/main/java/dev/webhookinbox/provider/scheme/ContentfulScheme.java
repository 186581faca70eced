package dev.webhookinbox.provider.scheme;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.webhookinbox.provider.signature.Algorithm;
import dev.webhookinbox.provider.signature.Commas;
import dev.webhookinbox.provider.signature.Encoding;
import dev.webhookinbox.provider.signature.Verdict;
import dev.webhookinbox.provider.template.Message;
import dev.webhookinbox.support.Deadline;
import java.time.Instant;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.StringJoiner;
import java.util.TreeSet;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.springframework.util.StringUtils;

/** Contentful: an HMAC of the method, the path, the headers that the request lists, and the body. */
final class ContentfulScheme extends VendorScheme {

    private static final String SIGNED_HEADERS = "X-Contentful-Signed-Headers";
    private static final String TIMESTAMP = "x-contentful-timestamp";

    ContentfulScheme(SchemeSetup setup) {
        super(setup, "X-Contentful-Signature");
    }

    @Override
    Verdict.Authentic check(Message message, String secret, Instant now, Deadline deadline) throws RefusedException {
        List<byte[]> signatures = List.of(decoded(Encoding.HEX, signatureIn(message)));
        // The list of the signed headers is itself signed, and has commas.
        Message tight = Commas.tightened(message, List.of(SIGNED_HEADERS));
        if (!matches(message, secret, signatures) && (tight == null || !matches(tight, secret, signatures))) {
            throw RefusedException.mismatch(
                    "the signature does not match; check the secret, and set public-url if a proxy changes the path");
        }
        requireRecent(message.headers().get(TIMESTAMP), now);
        return new Verdict.Authentic(secret);
    }

    private static boolean matches(Message message, String secret, List<byte[]> signatures) throws RefusedException {
        Set<String> names = new TreeSet<>(List.of(StringUtils.tokenizeToStringArray(
                header(message, SIGNED_HEADERS).toLowerCase(Locale.ROOT), ",")));
        if (!names.contains(TIMESTAMP)) {
            throw RefusedException.malformed("the timestamp is not among the signed headers");
        }
        StringJoiner headers = new StringJoiner(";");
        for (String name : names) {
            headers.add(name + ":"
                    + required(message.headers().get(name), "a signed header").strip());
        }
        String target = message.url().replaceFirst("^\\w+://[^/?]*", "");
        return Stream.of(target, asItsSdkWritesIt(target))
                .map(path -> (message.method() + "\n" + path + "\n" + headers + "\n").getBytes(UTF_8))
                .anyMatch(head -> isHmac(
                        Algorithm.HMAC_SHA256, secret.getBytes(UTF_8), List.of(head, message.body()), signatures));
    }

    /** It escapes the query as one value, and then escapes every percent sign again. */
    private static String asItsSdkWritesIt(String target) {
        String[] sides = target.split("\\?", 2);
        String query = sides.length == 1
                ? ""
                : "?"
                        + Pattern.compile("[^\\w.!~*'()-]")
                                .matcher(sides[1])
                                .replaceAll(other ->
                                        "%%%02X".formatted((int) other.group().charAt(0)));
        return (sides[0] + query).replace("%", "%25");
    }
}
