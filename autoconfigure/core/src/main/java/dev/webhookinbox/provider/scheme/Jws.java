package dev.webhookinbox.provider.scheme;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.nimbusds.jose.JOSEException;
import com.nimbusds.jose.JOSEObject;
import com.nimbusds.jose.JWSAlgorithm;
import com.nimbusds.jose.JWSObject;
import com.nimbusds.jose.crypto.factories.DefaultJWSVerifierFactory;
import com.nimbusds.jose.proc.SecurityContext;
import com.nimbusds.jwt.JWTClaimsSet;
import com.nimbusds.jwt.proc.BadJWTException;
import com.nimbusds.jwt.proc.DefaultJWTClaimsVerifier;
import dev.webhookinbox.payload.Json;
import dev.webhookinbox.provider.signature.Verdict;
import dev.webhookinbox.support.Sha256;
import dev.webhookinbox.support.Text;
import java.security.Key;
import java.text.ParseException;
import java.time.Instant;
import java.util.Arrays;
import java.util.Date;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import javax.crypto.spec.SecretKeySpec;
import org.jspecify.annotations.Nullable;

/** A JSON Web Signature in the one algorithm that its vendor uses, verified by Nimbus. */
record Jws(JWSObject object) {

    /** Nimbus skips other characters, which would give one token many spellings. */
    private static final Pattern COMPACT = Pattern.compile("[\\w-]++\\.[\\w-]++\\.[\\w-]*+");

    private static final Pattern BEARER = Pattern.compile("(?i)^Bearer +");
    private static final int HMAC_KEY_BYTES = 32;

    static Jws parse(String text, JWSAlgorithm algorithm) throws RefusedException {
        String compact = BEARER.matcher(text).replaceFirst("");
        JOSEObject parsed;
        try {
            parsed = COMPACT.matcher(compact).matches() ? JOSEObject.parse(compact) : null;
        } catch (ParseException | RuntimeException e) {
            parsed = null;
        }
        if (parsed == null) {
            throw RefusedException.malformed("the token is no JWT");
        }
        String named = parsed.getHeader().getAlgorithm().getName();
        if (parsed instanceof JWSObject signed && named.equals(algorithm.getName())) {
            return new Jws(signed);
        }
        throw RefusedException.malformed(
                "the token's algorithm is '%s', and only %s is accepted".formatted(Text.loggable(named), algorithm));
    }

    String keyId() throws RefusedException {
        String id = VendorScheme.required(object.getHeader().getKeyID(), "the token's key id");
        if (!id.matches("[\\w.-]{1,128}")) {
            throw RefusedException.malformed("the token's key id is malformed");
        }
        return id;
    }

    /** They are the sender's word alone until the signature is verified. */
    Json claims() throws RefusedException {
        return VendorScheme.required(Json.parse(object.getPayload().toBytes()), "the token's JSON");
    }

    void verify(@Nullable Key key) throws RefusedException {
        if (key == null) {
            throw RefusedException.mismatch("the vendor has no current key with the token's id");
        }
        try {
            VendorScheme.requireMatch(
                    object.verify(new DefaultJWSVerifierFactory().createJWSVerifier(object.getHeader(), key)));
        } catch (JOSEException e) {
            throw RefusedException.mismatch("the key does not suit the token");
        }
    }

    /** Nimbus refuses a short key. HMAC pads it with zeros anyway, so doing that first changes no signature. */
    void verify(String secret) throws RefusedException {
        byte[] key = secret.getBytes(UTF_8);
        verify(new SecretKeySpec(Arrays.copyOf(key, Math.max(key.length, HMAC_KEY_BYTES)), "HmacSHA256"));
    }

    /** Requires these claims, and that the token is in force if it has an expiry or a start. */
    void requireClaims(Map<String, Object> exact, Set<String> present, Instant now) throws RefusedException {
        JWTClaimsSet.Builder expected = new JWTClaimsSet.Builder();
        exact.forEach(expected::claim);
        try {
            new DefaultJWTClaimsVerifier<SecurityContext>(expected.build(), new HashSet<>(present)) {
                @Override
                protected Date currentTime() {
                    return Date.from(now);
                }
            }.verify(JWTClaimsSet.parse(object.getPayload().toString()), null);
        } catch (BadJWTException | ParseException e) {
            throw new RefusedException(
                    Verdict.Fault.STALE,
                    "the signature is right, but the claims are not: " + Text.loggable(String.valueOf(e.getMessage())));
        }
    }

    /** Requires a claim to be the hex SHA-256 of one of the spellings of a body. */
    void requireHash(String claim, List<byte[]> bodies) throws RefusedException {
        String hash = VendorScheme.required(claims().textAt("/" + claim), "the claim " + claim);
        if (bodies.stream().map(Sha256::hex).noneMatch(hash::equalsIgnoreCase)) {
            throw RefusedException.mismatch("the token is for another body");
        }
    }
}
