package dev.webhookinbox.provider.scheme;

import com.nimbusds.jose.JWSAlgorithm;
import dev.webhookinbox.payload.Json;
import dev.webhookinbox.provider.signature.Verdict;
import dev.webhookinbox.provider.template.Message;
import dev.webhookinbox.support.Deadline;
import java.security.PublicKey;
import java.security.cert.X509Certificate;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Apple's App Store: the body holds an ES256 signature over the event, with its chain of certificates. */
final class AppleScheme extends AccountScheme {

    private static final String ROOT = "dev/webhookinbox/keys/apple-root-ca-g3.pem";

    /** Apple's root also certifies developers. These extensions mark the App Store's own certificate, and its issuer. */
    private static final List<String> MARKERS = List.of("1.2.840.113635.100.6.11.1", "1.2.840.113635.100.6.2.1");

    private static final List<String> APP_PLACES = List.of("/data", "/summary", "/externalPurchaseToken", "/appData");

    private final SchemeSetup setup;
    private final List<X509Certificate> roots;
    private final List<String> appIds;
    private final boolean production;

    AppleScheme(SchemeSetup setup) {
        super(setup);
        this.setup = setup;
        this.roots = setup.trusted("PEM certificate", Certificates::parsePem, ROOT);
        this.production = setup.account().environment() == AccountSettings.Environment.PRODUCTION;
        this.appIds = setup.account().appAppleId().stream()
                .flatMap(id -> Stream.ofNullable(setup.optional("app-apple-id", id)))
                .toList();
        if (production && appIds.isEmpty() && !setup.account().bundleId().isEmpty()) {
            setup.missing(
                    "app-apple-id",
                    "Set it to the Apple ID that App Store Connect shows for the app, or set account.environment to sandbox.");
        }
    }

    @Override
    public Map<String, List<String>> accounts() {
        return Map.of("bundle-id", setup.account().bundleId());
    }

    @Override
    public String accountForm() {
        return "the app's bundle id";
    }

    @Override
    Verdict.Authentic check(Message message, String bundleId, Instant now, Deadline deadline) throws RefusedException {
        Jws token =
                Jws.parse(signature(message.field("/signedPayload"), "the field signedPayload"), JWSAlgorithm.ES256);
        Json event = token.claims();
        requireOwnApp(event, bundleId);
        PublicKey standIn = setup.standIns()
                .keyFor(String.valueOf(token.object().getHeader().getKeyID()));
        String signedAt = event.textAt("/signedDate");
        token.verify(standIn != null ? standIn : certifiedKey(token, timeOf(signedAt)));
        // The chain is judged at that date, so an old one must not pass.
        requireRecent(signedAt, now);
        return new Verdict.Authentic(bundleId);
    }

    private void requireOwnApp(Json event, String bundleId) throws RefusedException {
        Json app = required(
                APP_PLACES.stream()
                        .map(event::at)
                        .filter(place -> place != null && !place.isNull())
                        .findFirst()
                        .orElse(null),
                "the app's data");
        if (!bundleId.equals(app.textAt("/bundleId"))) {
            throw RefusedException.otherAccount("the app", app.textAt("/bundleId"), "bundle-id");
        }
        String purchase = app.textAt("/externalPurchaseId");
        String environment = purchase == null
                ? app.textAt("/environment")
                : purchase.startsWith("SANDBOX") ? "Sandbox" : "Production";
        if (!(production ? "Production" : "Sandbox").equals(environment)) {
            throw RefusedException.otherAccount("the environment", environment, "environment");
        }
        // A tenant's app is known by its bundle id alone.
        if (production
                && !appIds.isEmpty()
                && setup.account().bundleId().stream().map(String::strip).anyMatch(bundleId::equals)
                && !appIds.contains(String.valueOf(app.textAt("/appAppleId")))) {
            throw RefusedException.otherAccount("the app", app.textAt("/appAppleId"), "app-apple-id");
        }
    }

    /** The third certificate is the sender's own idea of the root, and is not used. */
    private PublicKey certifiedKey(Jws token, Instant signedAt) throws RefusedException {
        List<X509Certificate> chain =
                Certificates.parse(Stream.ofNullable(token.object().getHeader().getX509CertChain())
                        .flatMap(List::stream)
                        .map(String::valueOf)
                        .toList());
        if (chain.size() != 3) {
            throw RefusedException.malformed("the token has no chain of three certificates");
        }
        List<X509Certificate> path = Certificates.pathTo(roots, chain.subList(0, 2), signedAt);
        if (path.size() != MARKERS.size()
                || IntStream.range(0, path.size())
                        .anyMatch(i -> path.get(i).getExtensionValue(MARKERS.get(i)) == null)) {
            throw RefusedException.mismatch("the certificate is not the App Store's");
        }
        return chain.get(0).getPublicKey();
    }
}
