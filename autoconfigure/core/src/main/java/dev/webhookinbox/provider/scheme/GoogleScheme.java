package dev.webhookinbox.provider.scheme;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.nimbusds.jose.JWSAlgorithm;
import com.nimbusds.jose.jwk.JWK;
import com.nimbusds.jose.jwk.JWKSet;
import com.nimbusds.jose.jwk.RSAKey;
import dev.webhookinbox.payload.Json;
import dev.webhookinbox.provider.signature.Verdict;
import dev.webhookinbox.provider.template.Message;
import dev.webhookinbox.support.Deadline;
import dev.webhookinbox.support.UnavailableException;
import java.security.PublicKey;
import java.time.Duration;
import java.time.Instant;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import org.jspecify.annotations.Nullable;
import org.springframework.util.Assert;
import org.springframework.util.function.ThrowingFunction;

/** Google Pub/Sub: an RS256 token that Google issues for the subscription's service account. It does not cover the body. */
final class GoogleScheme extends AccountScheme {

    private static final String KEY_SET = "https://www.googleapis.com/oauth2/v3/certs";
    private static final Set<String> ISSUERS = Set.of("https://accounts.google.com", "accounts.google.com");

    private final SchemeSetup setup;
    private final @Nullable String audience;
    private final KeyCache<PublicKey> keys = new KeyCache<>(Duration.ofHours(1));

    GoogleScheme(SchemeSetup setup) {
        super(setup, "Authorization");
        this.setup = setup;
        this.audience = setup.optional("audience", setup.account().audience());
        setup.trusted("setting that Google needs", secret -> List.of());
        if (audience == null && !setup.hasPublicUrl()) {
            setup.missing(
                    "audience",
                    "Set it to the push subscription's audience. If that has none, set " + setup.property()
                            + ".public-url to its endpoint.");
        }
    }

    @Override
    public Map<String, List<String>> accounts() {
        return Map.of("service-account", setup.account().serviceAccount());
    }

    @Override
    public String accountForm() {
        return "the e-mail address of the push subscription's service account";
    }

    @Override
    public boolean accepts(String account) {
        return account.matches("[^@\\s]+@[^@\\s]+");
    }

    @Override
    Verdict.Authentic check(Message message, String account, Instant now, Deadline deadline)
            throws RefusedException, UnavailableException {
        Jws token = Jws.parse(signatureIn(message), JWSAlgorithm.RS256);
        Json claims = token.claims();
        if (!account.equals(claims.textAt("/email"))) {
            throw RefusedException.otherAccount("the service account", claims.textAt("/email"), "service-account");
        }
        String id = token.keyId();
        PublicKey standIn = setup.standIns().keyFor(id);
        token.verify(standIn != null ? standIn : keys.get(id, KEY_SET, this::fetch, now, deadline));
        token.requireClaims(Map.of("email_verified", true), Set.of("exp"), now);
        if (!ISSUERS.contains(String.valueOf(claims.textAt("/iss")))) {
            throw RefusedException.mismatch("the token's issuer is not Google");
        }
        String named = String.valueOf(claims.textAt("/aud"));
        // With no audience of its own, a subscription has its endpoint, with or without the query.
        if (standIn == null
                && !(audience != null
                        ? named.equals(audience)
                        : withoutQuery(named).equals(withoutQuery(message.url())))) {
            throw RefusedException.otherAccount("the audience", withoutQuery(named), "audience or the public-url");
        }
        return new Verdict.Authentic(account);
    }

    private static String withoutQuery(String url) {
        return url.split("\\?", 2)[0];
    }

    private CompletableFuture<Map<String, PublicKey>> fetch() {
        return setup.client().get(KEY_SET).thenApply(ThrowingFunction.of(body -> {
            Map<String, PublicKey> found = new HashMap<>();
            for (JWK key : JWKSet.parse(new String(body, UTF_8)).getKeys()) {
                if (key instanceof RSAKey rsa && key.getKeyID() != null) {
                    found.put(key.getKeyID(), rsa.toPublicKey());
                }
            }
            Assert.state(!found.isEmpty(), "the answer holds no key");
            return found;
        }));
    }
}
