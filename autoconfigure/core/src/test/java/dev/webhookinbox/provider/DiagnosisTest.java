package dev.webhookinbox.provider;

import static dev.webhookinbox.provider.Requests.NOW;
import static dev.webhookinbox.provider.Requests.base64;
import static dev.webhookinbox.provider.Requests.hex;
import static dev.webhookinbox.provider.Requests.post;
import static dev.webhookinbox.provider.Requests.request;
import static dev.webhookinbox.provider.Requests.verdict;
import static org.assertj.core.api.Assertions.assertThat;

import dev.webhookinbox.provider.signature.Verdict;
import dev.webhookinbox.provider.template.Message;
import java.util.List;
import org.junit.jupiter.api.Test;

/** A refusal names its likely cause, and neither a secret nor an expected signature. */
class DiagnosisTest {

    private static final String SECRET = "booqr-secret";
    private static final String BODY = "{\"id\":\"evt_1\",\"type\":\"x\"}";

    private static final Providers PROVIDERS = Configured.with(
                    "booqr.secret=" + SECRET,
                    "chekt.secret=chekt-secret",
                    "square.secret=square-secret",
                    "quoted.preset=booqr",
                    "quoted.secret=\"hidden-in-quotes\"")
            .providers();
    private static final Diagnosis DIAGNOSIS = new Diagnosis(PROVIDERS, Configured.PRESETS);

    private static String explain(String name, Message request) {
        Provider provider = PROVIDERS.find(name);
        List<String> secrets = provider.secrets().all();
        Verdict.Refused refusal = (Verdict.Refused) verdict(provider, request, secrets, NOW);

        String explanation = DIAGNOSIS.explain(provider, request, secrets, refusal, NOW);

        assertThat(explanation).doesNotContain(SECRET, "chekt-secret", "square-secret", "hidden", hex(SECRET, BODY));
        return explanation;
    }

    private static Message booqr(String signature) {
        return post(BODY, "X-BOOQR-Signature", signature);
    }

    private static Message chekt(long timestamp) {
        String signature = hex("chekt-secret", timestamp + "." + BODY);
        return post(BODY, "X-CHeKT-Timestamp", Long.toString(timestamp), "X-CHeKT-Signature", signature);
    }

    @Test
    void namesTheHeaderThatCameInstead() {
        assertThat(explain("booqr", post(BODY, "Stripe-Signature", "t=1")))
                .contains("the header X-BOOQR-Signature is missing; Stripe-Signature came instead, which stripe sends");
    }

    @Test
    void saysHowFarTheClockIsOffAndSpotsMilliseconds() {
        assertThat(explain("chekt", chekt(NOW.getEpochSecond() - 3600))).contains("is 3600 seconds old");
        assertThat(explain("chekt", chekt(NOW.toEpochMilli()))).contains("in milliseconds where seconds are expected");
    }

    @Test
    void spotsAnotherEncodingOrPrefix() {
        assertThat(explain("booqr", booqr(base64(SECRET, BODY))))
                .contains("it is right in base64 where hex is expected");
        assertThat(explain("booqr", booqr("sha256=" + hex(SECRET, BODY))))
                .contains("it is right after the prefix \"sha256=\"");
    }

    @Test
    void spotsAnotherProvidersSecret() {
        assertThat(explain("booqr", booqr(hex("chekt-secret", BODY))))
                .contains("the secret of the provider 'chekt' matches");
    }

    @Test
    void spotsQuotesAroundTheSecret() {
        assertThat(explain("quoted", booqr(hex("hidden-in-quotes", BODY))))
                .contains("it is right for the secret without its quotes");
    }

    @Test
    void spotsAUrlThatAProxyHasChanged() {
        Message request = request(
                "POST",
                "http://127.0.0.1:8080/webhooks/square?key=hidden",
                BODY,
                "x-square-hmacsha256-signature",
                base64("square-secret", "https://shop.example.com/webhooks/square?key=hidden" + BODY),
                "X-Forwarded-Host",
                "shop.example.com");

        assertThat(explain("square", request))
                .contains(
                        "the sender signed the URL https://shop.example.com/webhooks/square and we saw http://127.0.0.1");
    }
}
