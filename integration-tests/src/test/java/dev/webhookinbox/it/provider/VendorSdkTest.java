package dev.webhookinbox.it.provider;

import static org.assertj.core.api.Assertions.assertThat;

import dev.webhookinbox.it.support.App;
import java.time.Instant;
import java.util.Map;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;

/** The vendors' own libraries sign, and we verify. */
class VendorSdkTest {

    private static final String SECRET = "whsec_c2lnbmVkLWJ5LWEtdmVuZG9yLXNkaw==";
    private static final String BODY = "{\"id\":\"evt_1\",\"type\":\"Zoë.😀\"}\r\n";

    @AutoClose
    static final App APP = App.with()
            .set("webhooks.providers.stripe.secret=" + SECRET, "webhooks.providers.standard-webhooks.secret=" + SECRET)
            .start();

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
}
