package dev.webhookinbox.it.provider;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowable;

import com.braintreegateway.BraintreeGateway;
import com.braintreegateway.WebhookNotification;
import com.mercadopago.webhook.WebhookSignatureValidator;
import dev.webhookinbox.it.support.App;
import dev.webhookinbox.it.support.Sender;
import java.net.URLEncoder;
import java.time.Instant;
import java.util.Base64;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The vendors' own libraries sign or verify the same requests as we do. */
@Tag("slow")
class VendorSdkTest {

    private static final String SECRET = "whsec_c2lnbmVkLWJ5LWEtdmVuZG9yLXNkaw==";
    private static final String BODY = "{\"id\":\"evt_1\",\"type\":\"Zoë.😀\"}\r\n";

    @AutoClose
    static final App APP = App.with()
            .set("webhooks.providers.stripe.secret=" + SECRET, "webhooks.providers.standard-webhooks.secret=" + SECRET)
            .set(Stream.of("bigcommerce", "braintree", "gocardless", "mercado-pago", "quickbooks", "workos")
                    .map(name -> "webhooks.providers." + name + ".secret=" + SECRET)
                    .toArray(String[]::new))
            .start();

    private static int post(String route, String body, String... headers) {
        return APP.sender().post("/webhooks/" + route, body, headers).statusCode();
    }

    @Test
    void acceptsWhatStripeJavaSignsAndVerifies() throws Exception {
        long now = Instant.now().getEpochSecond();
        String header = "t=" + now + ",v1=" + com.stripe.net.Webhook.Util.computeHmacSha256(SECRET, now + "." + BODY);

        assertThat(com.stripe.net.Webhook.Signature.verifyHeader(BODY, header, SECRET, 300))
                .isTrue();
        assertThat(APP.sender()
                        .post("/webhooks/stripe", BODY, "Stripe-Signature", header)
                        .statusCode())
                .isEqualTo(200);
        assertThat(APP.sender()
                        .post("/webhooks/stripe", BODY.strip(), "Stripe-Signature", header)
                        .statusCode())
                .isEqualTo(401);
    }

    @Test
    void acceptsWhatTheStandardWebhooksLibrarySigns() throws Exception {
        long now = Instant.now().getEpochSecond();
        Map<String, String> headers = Map.of(
                "webhook-id", "msg_1",
                "webhook-timestamp", Long.toString(now),
                "webhook-signature", new com.standardwebhooks.Webhook(SECRET).sign("msg_1", now, BODY));

        assertThat(APP.sender()
                        .post("/webhooks/standard-webhooks", BODY, headers)
                        .statusCode())
                .isEqualTo(200);
        assertThat(APP.sender()
                        .post("/webhooks/standard-webhooks", BODY.strip(), headers)
                        .statusCode())
                .isEqualTo(401);
    }

    @Test
    void bigCommerceKeysTheStandardsLibraryWithItsSecretAsText() throws Exception {
        long now = Instant.now().getEpochSecond();
        String signature = new com.standardwebhooks.Webhook(SECRET.getBytes(UTF_8)).sign("msg_1", now, BODY);

        assertThat(post(
                        "bigcommerce",
                        BODY,
                        "webhook-id",
                        "msg_1",
                        "webhook-timestamp",
                        "" + now,
                        "webhook-signature",
                        signature))
                .isEqualTo(200);
    }

    @ParameterizedTest
    @EnumSource(
            names = {
                "SUBSCRIPTION_CHARGED_SUCCESSFULLY",
                "DISPUTE_OPENED",
                "DISBURSEMENT",
                "TRANSACTION_SETTLED",
                "CHECK"
            })
    void readsWhatBraintreeSignsAsItsLibraryDoes(WebhookNotification.Kind kind) {
        BraintreeGateway gateway =
                new BraintreeGateway(com.braintreegateway.Environment.SANDBOX, "merchant", "public", SECRET);
        Map<String, String> sample = gateway.webhookTesting().sampleNotification(kind, "id_1");
        WebhookNotification theirs =
                gateway.webhookNotification().parse(sample.get("bt_signature"), sample.get("bt_payload"));
        String form = sample.entrySet().stream()
                .map(field -> field.getKey() + "=" + URLEncoder.encode(field.getValue(), UTF_8))
                .collect(Collectors.joining("&"));

        assertThat(post("braintree", form)).isEqualTo(200);
        assertThat(post("braintree", form.replace("bt_payload=", "bt_payload=A")))
                .isEqualTo(401);
        assertThat(APP.eventsOf("braintree")).last().satisfies(event -> {
            assertThat(event.type()).isEqualToIgnoringCase(theirs.getKind().toString());
            assertThat(event.occurredAt()).isEqualTo(theirs.getTimestamp().toInstant());
        });
    }

    @Test
    void acceptsWhatWorkOsSigns() {
        String now = Long.toString(Instant.now().toEpochMilli());
        String header = "t=" + now + ", v1="
                + new com.workos.webhooks.Webhook(new com.fasterxml.jackson.databind.ObjectMapper())
                        .createSignature(now, BODY, SECRET);

        assertThat(post("workos", BODY, "WorkOS-Signature", header)).isEqualTo(200);
        assertThat(post("workos", BODY.strip(), "WorkOS-Signature", header)).isEqualTo(401);
    }

    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void agreesWithTheLibrariesThatOnlyVerify(boolean genuine) {
        String key = genuine ? SECRET : "another-secret";
        String body = "{\"id\":\"1\",\"data\":{\"id\":\"ORD1\"}}";
        String hex = Sender.hmac(key, body);
        String base64 = Base64.getEncoder().encodeToString(HexFormat.of().parseHex(hex));
        long now = Instant.now().getEpochSecond();
        String manifest = "ts=" + now + ",v1=" + Sender.hmac(key, "id:ord1;request-id:r-1;ts:" + now + ";");
        com.intuit.ipp.util.Config.setProperty("webhooks.verifier.token", SECRET);

        assertThat(List.of(
                        com.gocardless.Webhook.isValidSignature(body, hex, SECRET),
                        post("gocardless", body, "Webhook-Signature", hex) == 200,
                        new com.intuit.ipp.services.WebhooksService().verifyPayload(base64, body),
                        post("quickbooks", body, "intuit-signature", base64) == 200,
                        catchThrowable(() -> WebhookSignatureValidator.validate(manifest, "r-1", "ORD1", SECRET))
                                == null,
                        post("mercado-pago?data.id=ORD1", body, "x-signature", manifest, "x-request-id", "r-1") == 200))
                .containsOnly(genuine);
        assertThat(post(
                        "mercado-pago?data.id=ORD1",
                        body.replace("\"1\"", "\"2\""),
                        "x-signature",
                        manifest,
                        "x-request-id",
                        "r-1"))
                .isEqualTo(401);
    }
}
