package dev.webhookinbox.test.internal;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElseGet;

import com.nimbusds.jose.JOSEException;
import com.nimbusds.jose.JWSAlgorithm;
import com.nimbusds.jose.JWSHeader;
import com.nimbusds.jose.JWSObject;
import com.nimbusds.jose.crypto.ECDSASigner;
import com.nimbusds.jose.crypto.MACSigner;
import com.nimbusds.jose.crypto.RSASSASigner;
import com.nimbusds.jose.jwk.Curve;
import dev.webhookinbox.payload.Form;
import dev.webhookinbox.payload.Json;
import dev.webhookinbox.provider.ProviderSettings;
import dev.webhookinbox.provider.scheme.SnsHosts;
import dev.webhookinbox.provider.signature.Algorithm;
import dev.webhookinbox.provider.signature.Encoding;
import dev.webhookinbox.provider.signature.Vendor;
import dev.webhookinbox.provider.template.Message;
import dev.webhookinbox.provider.template.Source;
import dev.webhookinbox.support.Sha256;
import java.net.URI;
import java.security.MessageDigest;
import java.time.Instant;
import java.util.Arrays;
import java.util.Base64;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.UUID;
import java.util.stream.Stream;
import java.util.zip.CRC32;
import org.springframework.util.Assert;
import org.springframework.util.StringUtils;
import org.springframework.util.function.ThrowingSupplier;
import tools.jackson.core.JsonPointer;

/**
 * Signs in a vendor's own scheme, and puts the event into the envelope that the signature is a part of.
 *
 * @param settings the provider's settings
 * @param secret the shared secret, or the account
 * @param keys the keys that stand in for the vendor's
 */
record VendorSigner(ProviderSettings settings, String secret, VendorKeys keys) implements Signer {

    private static final Set<Vendor> WITH_SHARED_SECRET =
            Set.of(Vendor.BRAINTREE, Vendor.CONTENTFUL, Vendor.MERCADO_PAGO, Vendor.NETLIFY, Vendor.VONAGE);
    private static final Set<Vendor> TIMELESS = Set.of(Vendor.BRAINTREE, Vendor.NETLIFY, Vendor.WISE);

    private Vendor vendor() {
        return requireNonNull(requireNonNull(settings.signature()).vendor());
    }

    @Override
    public Signer forger() {
        return WITH_SHARED_SECRET.contains(vendor())
                ? with(UUID.randomUUID().toString())
                : new VendorSigner(settings, secret, keys.forged());
    }

    @Override
    public Signer with(String other) {
        return new VendorSigner(settings, other, keys);
    }

    @Override
    public boolean signsTheTime() {
        return !TIMELESS.contains(vendor());
    }

    @Override
    public void sign(Draft draft, Instant at) {
        byte[] body =
                requireNonNull(settings.signature()).body().of(draft.message()).body();
        long seconds = at.getEpochSecond();
        switch (vendor()) {
            case AMAZON_SNS -> amazonSns(draft, at);
            case APPLE -> apple(draft, at);
            case BRAINTREE -> braintree(draft);
            case CONTENTFUL -> contentful(draft, body, at);
            case MERCADO_PAGO -> mercadoPago(draft, at);
            case PAYPAL -> payPal(draft, body, at);
            case WISE -> wise(draft);
            case GOOGLE ->
                draft.header(
                        "Authorization",
                        "Bearer "
                                + token(
                                        JWSAlgorithm.RS256,
                                        Map.of(
                                                "iss",
                                                "https://accounts.google.com",
                                                "email",
                                                secret,
                                                "email_verified",
                                                true,
                                                "exp",
                                                seconds + 60)));
            case NETLIFY ->
                draft.header(
                        "X-Webhook-Signature",
                        token(JWSAlgorithm.HS256, Map.of("iss", "netlify", "sha256", Sha256.hex(body))));
            case PLAID ->
                draft.header(
                        "Plaid-Verification",
                        token(JWSAlgorithm.ES256, Map.of("iat", seconds, "request_body_sha256", Sha256.hex(body))));
            case VONAGE ->
                draft.header(
                        "Authorization",
                        "Bearer "
                                + token(
                                        JWSAlgorithm.HS256,
                                        Map.of("iss", "Vonage", "iat", seconds, "payload_hash", Sha256.hex(body))));
        }
    }

    /** The test sets the message's id and subject as the headers in which its listener finds them. */
    private void amazonSns(Draft draft, Instant at) {
        Message event = draft.message();
        Map<String, String> fields = new TreeMap<>(Map.of(
                "Message",
                new String(event.body(), UTF_8),
                "MessageId",
                requireNonNullElseGet(
                        event.headers().get("x-amz-sns-message-id"),
                        () -> UUID.randomUUID().toString()),
                "Timestamp",
                at.toString(),
                "TopicArn",
                secret,
                "Type",
                "Notification"));
        fields.compute("Subject", (name, none) -> event.headers().get("x-amz-sns-subject"));
        StringBuilder content = new StringBuilder();
        fields.forEach(
                (name, value) -> content.append(name).append('\n').append(value).append('\n'));
        String origin = SnsHosts.originOf(secret);
        Assert.notNull(origin, "The account of Amazon SNS is a topic's ARN");
        fields.put("SignatureVersion", "2");
        fields.put("Signature", rsa(content.toString().getBytes(UTF_8)));
        fields.put("SigningCertURL", origin + "/SimpleNotificationService-" + keys.idOf(Algorithm.RSA_SHA256) + ".pem");
        draft.body(Json.write(fields), "text/plain; charset=UTF-8");
    }

    private void apple(Draft draft, Instant at) {
        Json given = draft.message().payload().json();
        Assert.notNull(given, "The body must be the notification's JSON");
        String place = Stream.of("summary", "externalPurchaseToken", "appData")
                .filter(name -> given.at("/" + name) != null)
                .findFirst()
                .orElse("data");
        Map<String, Object> app = new LinkedHashMap<>(given.fieldsAt("/" + place));
        app.putIfAbsent("bundleId", secret);
        app.putIfAbsent(
                "environment",
                StringUtils.capitalize(settings.account().environment().name().toLowerCase(Locale.ROOT)));
        settings.account().appAppleId().stream()
                .filter(id -> id.matches("\\d{1,18}"))
                .forEach(id -> app.putIfAbsent("appAppleId", Long.valueOf(id)));
        Map<String, Object> event = new LinkedHashMap<>(given.fields());
        event.put(place, app);
        event.put("signedDate", at.toEpochMilli());
        event.putIfAbsent("notificationUUID", UUID.randomUUID().toString());
        draft.body(Json.write(Map.of("signedPayload", token(JWSAlgorithm.ES256, event))), "application/json");
    }

    private void braintree(Draft draft) {
        String payload = Base64.getEncoder().encodeToString(draft.message().body()) + "\n";
        byte[] key = ThrowingSupplier.of(() -> MessageDigest.getInstance("SHA-1"))
                .get()
                .digest(secret.getBytes(UTF_8));
        String signature = "test|" + hmac(Algorithm.HMAC_SHA1, key, payload.getBytes(UTF_8));
        draft.body(
                new Form(Map.of("bt_signature", List.of(signature), "bt_payload", List.of(payload)))
                        .encode()
                        .getBytes(UTF_8),
                "application/x-www-form-urlencoded");
    }

    private void contentful(Draft draft, byte[] body, Instant at) {
        String names = "x-contentful-signed-headers,x-contentful-timestamp";
        String head = "%s\n%s\nx-contentful-signed-headers:%s;x-contentful-timestamp:%d\n"
                .formatted(
                        draft.message().method(),
                        URI.create(draft.message().url()).getRawPath(),
                        names,
                        at.toEpochMilli());
        draft.header("X-Contentful-Signed-Headers", names);
        draft.header("X-Contentful-Timestamp", Long.toString(at.toEpochMilli()));
        draft.header(
                "X-Contentful-Signature",
                hmac(Algorithm.HMAC_SHA256, secret.getBytes(UTF_8), head.getBytes(UTF_8), body));
    }

    private void mercadoPago(Draft draft, Instant at) {
        String resource = draft.message().field("/data/id");
        String request = UUID.randomUUID().toString();
        if (resource != null) {
            draft.put(new Source.Query("data.id"), JsonPointer.empty(), resource);
        }
        String content = (resource == null ? "" : "id:" + resource + ";") + "request-id:" + request + ";ts:"
                + at.getEpochSecond() + ";";
        draft.header("X-Request-Id", request);
        draft.header(
                "X-Signature",
                "ts=" + at.getEpochSecond() + ",v1="
                        + hmac(Algorithm.HMAC_SHA256, secret.getBytes(UTF_8), content.getBytes(UTF_8)));
    }

    private void payPal(Draft draft, byte[] body, Instant at) {
        String transmission = UUID.randomUUID().toString();
        CRC32 checksum = new CRC32();
        checksum.update(body);
        draft.header("PayPal-Transmission-Id", transmission);
        draft.header("PayPal-Transmission-Time", at.toString());
        draft.header(
                "PayPal-Cert-Url", "https://api.paypal.com/v1/notifications/certs/" + keys.idOf(Algorithm.RSA_SHA256));
        draft.header(
                "PayPal-Transmission-Sig",
                rsa((transmission + "|" + at + "|" + secret + "|" + checksum.getValue()).getBytes(UTF_8)));
    }

    private void wise(Draft draft) {
        if (draft.message().field("/subscription_id") == null) {
            draft.put(Source.parse("/subscription_id"), JsonPointer.empty(), secret);
        }
        draft.header("X-Delivery-Id", keys.idOf(Algorithm.RSA_SHA256));
        draft.header("X-Signature-SHA256", rsa(draft.message().received()));
    }

    private String rsa(byte[] content) {
        return Encoding.BASE64.encode(
                SigningKey.sign(Algorithm.RSA_SHA256, keys.privateKey(Algorithm.RSA_SHA256), List.of(content)));
    }

    private static String hmac(Algorithm algorithm, byte[] key, byte[]... content) {
        return Encoding.HEX.encode(algorithm.sign(requireNonNull(algorithm.key(key)), List.of(content)));
    }

    private String token(JWSAlgorithm algorithm, Map<String, Object> claims) {
        Algorithm pair = algorithm.equals(JWSAlgorithm.ES256) ? Algorithm.ECDSA_SHA256 : Algorithm.RSA_SHA256;
        JWSObject token = new JWSObject(
                new JWSHeader.Builder(algorithm).keyID(keys.idOf(pair)).build(),
                new com.nimbusds.jose.Payload(Json.write(claims)));
        byte[] shared = secret.getBytes(UTF_8);
        try {
            // Nimbus wants 32 bytes of a shared key, and HMAC pads with zeros anyway.
            token.sign(
                    algorithm.equals(JWSAlgorithm.HS256)
                            ? new MACSigner(Arrays.copyOf(shared, Math.max(shared.length, 32)))
                            : pair == Algorithm.RSA_SHA256
                                    ? new RSASSASigner(keys.privateKey(pair))
                                    : new ECDSASigner(keys.privateKey(pair), Curve.P_256));
        } catch (JOSEException e) {
            throw new IllegalStateException("Cannot sign with " + algorithm, e);
        }
        return token.serialize();
    }

    /** Leaves out the secret. */
    @Override
    public String toString() {
        return "VendorSigner[" + vendor() + "]";
    }
}
