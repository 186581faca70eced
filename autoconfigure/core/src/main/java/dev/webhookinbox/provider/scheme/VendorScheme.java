package dev.webhookinbox.provider.scheme;

import static java.util.Objects.requireNonNull;

import dev.webhookinbox.payload.Times;
import dev.webhookinbox.provider.signature.Algorithm;
import dev.webhookinbox.provider.signature.Encoding;
import dev.webhookinbox.provider.signature.ReplayWindow;
import dev.webhookinbox.provider.signature.Scheme;
import dev.webhookinbox.provider.signature.Verdict;
import dev.webhookinbox.provider.template.Message;
import dev.webhookinbox.support.Deadline;
import dev.webhookinbox.support.UnavailableException;
import java.time.Duration;
import java.time.Instant;
import java.time.ZoneOffset;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.springframework.util.StringUtils;

/** The scheme of one vendor. Its algorithm is fixed, and never read from a request. */
public abstract class VendorScheme implements Scheme {

    private final Duration tolerance;
    private final List<String> headers;

    VendorScheme(SchemeSetup setup, String... headers) {
        this.tolerance = setup.signature().tolerance();
        this.headers = List.of(headers);
    }

    @Override
    public boolean accepts(String secret) {
        return true;
    }

    @Override
    public final List<String> headers() {
        return headers;
    }

    @Override
    public final Verdict verify(Message message, String secret, Instant now, Deadline deadline)
            throws UnavailableException {
        try {
            return check(message, secret, now, deadline);
        } catch (RefusedException refusal) {
            return refusal.verdict();
        }
    }

    abstract Verdict.Authentic check(Message message, String secret, Instant now, Deadline deadline)
            throws RefusedException, UnavailableException;

    final Duration tolerance() {
        return tolerance;
    }

    /** The first of its headers, which holds the signature. */
    final String signatureIn(Message message) throws RefusedException {
        return signature(message.headers().get(headers.get(0)), "the header " + headers.get(0));
    }

    /** Without it, the request counts as unsigned. */
    static String signature(@Nullable String value, String place) throws RefusedException {
        if (!StringUtils.hasText(value)) {
            throw new RefusedException(Verdict.Fault.MISSING, place + " is missing");
        }
        return value.strip();
    }

    static String header(Message message, String name) throws RefusedException {
        return required(message.headers().get(name), "the header " + name);
    }

    static <T> T required(@Nullable T value, String what) throws RefusedException {
        if (value == null) {
            throw RefusedException.malformed(what + " is missing");
        }
        return value;
    }

    static byte[] decoded(Encoding encoding, String signature) throws RefusedException {
        return required(encoding.decode(signature), "a " + encoding + " signature");
    }

    static boolean isHmac(Algorithm algorithm, byte[] key, List<byte[]> content, List<byte[]> signatures) {
        return algorithm.verify(requireNonNull(algorithm.key(key)), content, signatures);
    }

    static void requireMatch(boolean verified) throws RefusedException {
        if (!verified) {
            throw RefusedException.mismatch("the signature does not match");
        }
    }

    /** For a time that is known to be signed. */
    final void requireRecent(@Nullable String timestamp, Instant now) throws RefusedException {
        String stale = ReplayWindow.violation(timeOf(timestamp), tolerance, now);
        if (stale != null) {
            throw new RefusedException(Verdict.Fault.STALE, stale);
        }
    }

    static Instant timeOf(@Nullable String timestamp) throws RefusedException {
        return required(timestamp == null ? null : Times.parse(timestamp, ZoneOffset.UTC), "the time of signing");
    }
}
