package dev.webhookinbox.it.provider;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.webhookinbox.WebhookQuery;
import dev.webhookinbox.it.support.App;
import dev.webhookinbox.it.support.Sender;
import java.net.http.HttpResponse;
import java.security.GeneralSecurityException;
import java.security.KeyPair;
import java.security.KeyPairGenerator;
import java.security.Signature;
import java.time.Instant;
import java.util.Base64;
import java.util.HexFormat;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.springframework.util.function.ThrowingSupplier;

/** Each handshake is answered with no user code, and none is stored. */
class HandshakesTest {

    private static final String SECRET = "handshake-secret";
    private static final KeyPair DISCORD = ThrowingSupplier.of(
                    () -> KeyPairGenerator.getInstance("Ed25519").generateKeyPair())
            .get();

    @AutoClose
    static final App APP = App.with()
            .set(Stream.of("slack", "zoom", "meta", "dropbox", "twitch", "xero", "woocommerce", "line")
                    .map(name -> "webhooks.providers." + name + ".secret=" + SECRET)
                    .toArray(String[]::new))
            .set(
                    "webhooks.providers.meta.verify-token=chosen",
                    "webhooks.providers.discord.secret="
                            + HexFormat.of().formatHex(DISCORD.getPublic().getEncoded(), 12, 44))
            .start();

    private final Sender sender = APP.sender();
    private final String now = Long.toString(Instant.now().getEpochSecond());

    @AfterEach
    void nothingIsStored() {
        assertThat(APP.inbox().find(WebhookQuery.all(), 10)).isEmpty();
    }

    private static void assertAnswer(HttpResponse<String> response, int status, String contentType, String body) {
        assertThat(response.statusCode()).isEqualTo(status);
        assertThat(response.body()).isEqualTo(body);
        assertThat(response.headers().firstValue("Content-Type").orElse("")).startsWith(contentType);
        assertThat(response.headers().firstValue("X-Content-Type-Options")).contains("nosniff");
    }

    @Test
    void slackGetsItsChallengeBackAsJsonText() {
        String body = "{\"type\":\"url_verification\",\"challenge\":\"a\\\"b\"}";

        assertAnswer(
                sender.post(
                        "/webhooks/slack",
                        body,
                        "X-Slack-Request-Timestamp",
                        now,
                        "X-Slack-Signature",
                        "v0=" + Sender.hmac(SECRET, "v0:" + now + ":" + body)),
                200,
                "application/json",
                "{\"challenge\":\"a\\\"b\"}");
        assertThat(sender.post("/webhooks/slack", body).statusCode()).isEqualTo(401);
        assertAnswer(sender.post("/webhooks/slack", "ssl_check=1&command=%2Fdeploy"), 200, "text/plain", "");
    }

    @Test
    void zoomGetsASignedTokenOnlyForASignedRequest() {
        String body = "{\"event\":\"endpoint.url_validation\",\"payload\":{\"plainToken\":\"abc\"}}";
        Function<String, HttpResponse<String>> signedWith = secret -> sender.post(
                "/webhooks/zoom",
                body,
                "x-zm-request-timestamp",
                now,
                "x-zm-signature",
                "v0=" + Sender.hmac(secret, "v0:" + now + ":" + body));

        assertAnswer(
                signedWith.apply(SECRET),
                200,
                "application/json",
                "{\"plainToken\":\"abc\",\"encryptedToken\":\"" + Sender.hmac(SECRET, "abc") + "\"}");
        assertThat(signedWith.apply("guess"))
                .extracting(HttpResponse::statusCode, HttpResponse::body)
                .containsExactly(401, "");
    }

    @Test
    void metaGetsItsChallengeOnlyWithTheVerifyToken() {
        String path = "/webhooks/meta?hub.mode=subscribe&hub.challenge=1158&hub.verify_token=";

        assertAnswer(sender.get(path + "chosen"), 200, "text/plain", "1158");
        assertThat(sender.get(path + "guess").statusCode()).isEqualTo(401);
        assertThat(sender.get("/webhooks/meta").statusCode()).isEqualTo(405);
    }

    @Test
    void dropboxGetsABoundedEchoThatIsNeverHtml() {
        assertAnswer(
                sender.get("/webhooks/dropbox?challenge=%3Cscript%3E", "Accept", "text/html"),
                200,
                "text/plain",
                "<script>");
        assertThat(sender.get("/webhooks/dropbox?challenge=" + "x".repeat(1025)))
                .extracting(HttpResponse::statusCode, HttpResponse::body)
                .containsExactly(400, "");
    }

    @Test
    void discordGetsTheAnswerOfEachKindOfPing() throws GeneralSecurityException {
        assertAnswer(discord("{\"type\":1}"), 200, "application/json", "{\"type\":1}");
        assertAnswer(discord("{\"type\":0}"), 204, "application/json", "");
        assertThat(sender.post(
                                "/webhooks/discord",
                                "{\"type\":1}",
                                "X-Signature-Timestamp",
                                now,
                                "X-Signature-Ed25519",
                                "ff".repeat(64))
                        .statusCode())
                .isEqualTo(401);
    }

    private HttpResponse<String> discord(String body) throws GeneralSecurityException {
        Signature signature = Signature.getInstance("Ed25519");
        signature.initSign(DISCORD.getPrivate());
        signature.update((now + body).getBytes(UTF_8));
        return sender.post(
                "/webhooks/discord",
                body,
                "X-Signature-Timestamp",
                now,
                "X-Signature-Ed25519",
                HexFormat.of().formatHex(signature.sign()));
    }

    @Test
    void twitchGetsItsChallengeAsPlainText() {
        String body = "{\"challenge\":\"pogchamp\",\"subscription\":{\"type\":\"channel.follow\"}}";
        String at = Instant.now().toString();
        Map<String, String> headers = Map.of(
                "Twitch-Eventsub-Message-Id",
                "1",
                "Twitch-Eventsub-Message-Timestamp",
                at,
                "Twitch-Eventsub-Message-Signature",
                "sha256=" + Sender.hmac(SECRET, "1" + at + body));

        assertAnswer(sender.post("/webhooks/twitch", body, headers), 200, "text/plain", "pogchamp");
    }

    @ParameterizedTest
    @CsvSource({"xero, x-xero-signature", "line, x-line-signature"})
    void anEmptyBatchIsAcknowledgedOnlyIfItIsSigned(String provider, String header) {
        String body = "{\"events\":[]}";
        Function<String, HttpResponse<String>> signedWith = secret -> sender.post(
                "/webhooks/" + provider,
                body,
                header,
                Base64.getEncoder().encodeToString(HexFormat.of().parseHex(Sender.hmac(secret, body))));

        assertThat(signedWith.apply(SECRET))
                .extracting(HttpResponse::statusCode, HttpResponse::body)
                .containsExactly(200, "");
        assertThat(signedWith.apply("guess").statusCode()).isEqualTo(401);
    }

    @Test
    void wooCommerceMayPingUnsignedAndNothingMore() {
        assertThat(sender.post("/webhooks/woocommerce", "webhook_id=12").statusCode())
                .isEqualTo(200);
        assertThat(sender.post("/webhooks/woocommerce", "webhook_id=12&order=1").statusCode())
                .isEqualTo(401);
    }
}
