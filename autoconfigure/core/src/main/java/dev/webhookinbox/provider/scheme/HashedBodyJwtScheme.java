package dev.webhookinbox.provider.scheme;

import com.nimbusds.jose.JWSAlgorithm;
import dev.webhookinbox.payload.Json;
import dev.webhookinbox.provider.signature.Vendor;
import dev.webhookinbox.provider.signature.Verdict;
import dev.webhookinbox.provider.template.Message;
import dev.webhookinbox.support.Deadline;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** An HS256 token in a header, one of whose claims is the body's hash. */
final class HashedBodyJwtScheme extends VendorScheme {

    private final Vendor vendor;
    private final String issuer;
    private final String hashClaim;

    private HashedBodyJwtScheme(SchemeSetup setup, Vendor vendor, String header, String issuer, String hashClaim) {
        super(setup, header);
        this.vendor = vendor;
        this.issuer = issuer;
        this.hashClaim = hashClaim;
    }

    static HashedBodyJwtScheme netlify(SchemeSetup setup) {
        return new HashedBodyJwtScheme(setup, Vendor.NETLIFY, "X-Webhook-Signature", "netlify", "sha256");
    }

    static HashedBodyJwtScheme vonage(SchemeSetup setup) {
        return new HashedBodyJwtScheme(setup, Vendor.VONAGE, "Authorization", "Vonage", "payload_hash");
    }

    @Override
    Verdict.Authentic check(Message message, String secret, Instant now, Deadline deadline) throws RefusedException {
        Jws token = Jws.parse(signatureIn(message), JWSAlgorithm.HS256);
        token.verify(secret);
        token.requireClaims(Map.of("iss", issuer), Set.of(), now);
        // Vonage hashes compact JSON, and does not say that it sends the same bytes.
        Json json = vendor == Vendor.VONAGE ? Json.parse(message.body()) : null;
        token.requireHash(hashClaim, json == null ? List.of(message.body()) : List.of(message.body(), json.compact()));
        if (vendor == Vendor.VONAGE) {
            requireRecent(token.claims().textAt("/iat"), now);
        }
        return new Verdict.Authentic(secret);
    }
}
