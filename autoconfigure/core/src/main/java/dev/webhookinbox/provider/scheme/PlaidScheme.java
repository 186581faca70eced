package dev.webhookinbox.provider.scheme;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;

import com.nimbusds.jose.JWSAlgorithm;
import com.nimbusds.jose.jwk.ECKey;
import dev.webhookinbox.payload.Json;
import dev.webhookinbox.provider.signature.Verdict;
import dev.webhookinbox.provider.template.Message;
import dev.webhookinbox.support.Deadline;
import dev.webhookinbox.support.Throttle;
import dev.webhookinbox.support.UnavailableException;
import java.security.PublicKey;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.springframework.util.Assert;
import org.springframework.util.function.ThrowingFunction;

/** Plaid: an ES256 token with the body's hash. Its key comes from Plaid's API, which takes the client id and the secret. */
final class PlaidScheme extends VendorScheme {

    private static final Logger log = LoggerFactory.getLogger(PlaidScheme.class);

    private final SchemeSetup setup;
    private final String url;
    private final @Nullable String clientId;
    private final KeyCache<PublicKey> keys = new KeyCache<>(Duration.ofHours(1));
    private final Throttle warnings = new Throttle(10, Duration.ofMinutes(1));

    PlaidScheme(SchemeSetup setup) {
        super(setup, "Plaid-Verification");
        this.setup = setup;
        this.url = "https://%s.plaid.com/webhook_verification_key/get"
                .formatted(setup.account().environment().name().toLowerCase(Locale.ROOT));
        this.clientId = setup.optional("client-id", setup.account().clientId());
        if (clientId == null) {
            setup.missing(
                    "client-id",
                    "Set it to the client id that goes with the secret. Plaid asks for both before it hands out its keys.");
        }
    }

    @Override
    Verdict.Authentic check(Message message, String secret, Instant now, Deadline deadline)
            throws RefusedException, UnavailableException {
        Jws token = Jws.parse(signatureIn(message), JWSAlgorithm.ES256);
        String id = token.keyId();
        PublicKey standIn = setup.standIns().keyFor(id);
        token.verify(standIn != null ? standIn : key(id, secret, now, deadline));
        token.requireHash("request_body_sha256", List.of(message.body()));
        token.requireClaims(Map.of(), Set.of("iat"), now);
        requireRecent(token.claims().textAt("/iat"), now);
        return new Verdict.Authentic(secret);
    }

    private @Nullable PublicKey key(String id, String secret, Instant now, Deadline deadline)
            throws RefusedException, UnavailableException {
        try {
            // A request must not share a fetch that uses another secret, which Plaid may refuse.
            return keys.get(id, id + " " + secret, () -> fetch(id, secret), now, deadline);
        } catch (UnavailableException e) {
            if (!(e.getCause() instanceof VendorClient.StatusException answer)) {
                throw e;
            }
            String reason = "the fetch of Plaid's key failed: " + answer.getMessage() + errorCodeIn(answer.body());
            // If the next secret works, nothing else tells the operator of this one.
            if (warnings.allows()) {
                log.warn("With a secret of {}, {}.", setup.property(), reason);
            }
            throw new RefusedException(Verdict.Fault.UNCHECKED, reason);
        }
    }

    private static String errorCodeIn(byte[] body) {
        Json error = Json.parse(body);
        String code = error == null ? null : error.textAt("/error_code");
        return code != null && code.matches("[A-Z][A-Z0-9_]{0,99}") ? " with the error_code " + code : "";
    }

    /** A key that Plaid has retired counts as none. */
    private CompletableFuture<Map<String, PublicKey>> fetch(String id, String secret) {
        byte[] request =
                Json.write(Map.of("key_id", id, "client_id", requireNonNullElse(clientId, ""), "secret", secret));
        return setup.client().post(url, request).thenApply(ThrowingFunction.of(body -> {
            Json answer = Json.parse(body);
            Json key = answer == null ? null : answer.at("/key");
            Assert.state(key != null, "the answer holds no key");
            return key.textAt("/expired_at") != null
                    ? Map.of()
                    : Map.of(id, ECKey.parse(new String(key.bytes(), UTF_8)).toPublicKey());
        }));
    }
}
