package dev.webhookinbox.it.provider;

import static org.assertj.core.api.Assertions.assertThat;

import dev.webhookinbox.it.support.App;
import dev.webhookinbox.it.support.Sender;
import java.time.Instant;
import java.util.Base64;
import java.util.HexFormat;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.springframework.boot.test.system.CapturedOutput;
import org.springframework.boot.test.system.OutputCaptureExtension;

/** A refusal names its likely cause in the log, and nowhere a secret or an expected signature. */
@ExtendWith(OutputCaptureExtension.class)
class DiagnosisTest {

    private static final String BODY = Sender.event("evt_1", "x");

    @AutoClose
    static final App APP = App.with()
            .set(
                    "webhooks.providers.chekt.secret=chekt-secret",
                    "webhooks.providers.square.secret=square-secret",
                    "webhooks.providers.quoted.preset=booqr",
                    "webhooks.providers.quoted.secret=\"hidden-in-quotes\"",
                    "webhooks.providers.checkyout.secret=flooded")
            .start();

    private final Sender sender = APP.sender();

    @AfterEach
    void revealsNothing(CapturedOutput log) {
        assertThat(log.getAll())
                .doesNotContain(App.SECRET, "chekt-secret", "square-secret", "hidden", Sender.hmac(App.SECRET, BODY));
    }

    private static String base64(String secret, String content) {
        return Base64.getEncoder().encodeToString(HexFormat.of().parseHex(Sender.hmac(secret, content)));
    }

    private void sendToChekt(long timestamp) {
        sender.post(
                "/webhooks/chekt",
                BODY,
                "X-CHeKT-Timestamp",
                "" + timestamp,
                "X-CHeKT-Signature",
                Sender.hmac("chekt-secret", timestamp + "." + BODY));
    }

    @Test
    void namesTheHeaderThatCameInstead(CapturedOutput log) {
        assertThat(sender.post("/webhooks/booqr", BODY, "Stripe-Signature", "t=1")
                        .body())
                .isEmpty();

        assertThat(log)
                .contains("the header X-BOOQR-Signature is missing; Stripe-Signature came instead, which stripe sends");
    }

    @Test
    void saysHowFarTheClockIsOffAndSpotsMilliseconds(CapturedOutput log) {
        sendToChekt(Instant.now().getEpochSecond() - 3600);
        sendToChekt(Instant.now().toEpochMilli());

        assertThat(log)
                .containsPattern("is 36\\d\\d seconds old")
                .contains("in milliseconds where seconds are expected");
    }

    @Test
    void spotsAnotherEncodingOrPrefix(CapturedOutput log) {
        sender.post("/webhooks/booqr", BODY, "X-BOOQR-Signature", base64(App.SECRET, BODY));
        sender.post("/webhooks/booqr", BODY, "X-BOOQR-Signature", "sha256=" + Sender.hmac(App.SECRET, BODY));

        assertThat(log)
                .contains("it is right in base64 where hex is expected", "it is right after the prefix \"sha256=\"");
    }

    @Test
    void spotsAnotherProvidersSecret(CapturedOutput log) {
        sender.signed("/webhooks/booqr", "chekt-secret", BODY);

        assertThat(log).contains("the secret of the provider 'chekt' matches");
    }

    @Test
    void spotsQuotesAroundTheSecret(CapturedOutput log) {
        assertThat(sender.signed("/webhooks/quoted", "hidden-in-quotes", BODY).statusCode())
                .isEqualTo(401);

        assertThat(log).contains("it is right for the secret without its quotes");
    }

    @Test
    void spotsAUrlThatAProxyHasChanged(CapturedOutput log) {
        String signature = base64("square-secret", "https://shop.example.com/webhooks/square?key=hidden" + BODY);

        sender.post(
                "/webhooks/square?key=hidden",
                BODY,
                "x-square-hmacsha256-signature",
                signature,
                "X-Forwarded-Host",
                "shop.example.com");

        assertThat(log)
                .contains(
                        "the sender signed the URL https://shop.example.com/webhooks/square and we saw http://127.0.0.1");
    }

    @Test
    void rejectionsCannotFloodOrForgeTheLog(CapturedOutput log) {
        IntStream.range(0, 300).forEach(n -> sender.post("/webhooks/checkyout", BODY));
        sender.post("/webhooks/x%0Aforged-line", BODY);

        assertThat(log.getAll().lines().filter(line -> line.contains("'checkyout'")))
                .hasSizeBetween(10, 30);
        assertThat(log).contains("forged-line").doesNotContain("\nforged-line");
    }
}
