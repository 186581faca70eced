package dev.webhookinbox.intake;

import static dev.webhookinbox.provider.Requests.NOW;
import static dev.webhookinbox.provider.Requests.base64;
import static dev.webhookinbox.provider.Requests.hex;
import static dev.webhookinbox.provider.Requests.request;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.webhookinbox.http.RequestHandler;
import dev.webhookinbox.http.Route;
import dev.webhookinbox.http.Routes;
import dev.webhookinbox.provider.Answer;
import dev.webhookinbox.provider.Configured;
import dev.webhookinbox.provider.Diagnosis;
import dev.webhookinbox.provider.Providers;
import dev.webhookinbox.support.Deadline;
import java.security.GeneralSecurityException;
import java.security.KeyPair;
import java.security.KeyPairGenerator;
import java.security.Signature;
import java.time.Clock;
import java.time.Duration;
import java.time.ZoneOffset;
import java.util.HexFormat;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;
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

    private static final Providers PROVIDERS = new Configured()
            .set(Stream.of("slack", "zoom", "meta", "dropbox", "twitch", "xero", "woocommerce", "line")
                    .map(name -> "webhooks.providers." + name + ".secret=" + SECRET)
                    .toArray(String[]::new))
            .set(
                    "webhooks.providers.meta.verify-token=chosen",
                    "webhooks.providers.discord.secret="
                            + HexFormat.of().formatHex(DISCORD.getPublic().getEncoded(), 12, 44))
            .providers();

    /** It has no inbox, so a request that got as far as being stored would be answered with 503. */
    private static final WebhookReceiver RECEIVER = new WebhookReceiver(
            null, new Diagnosis(PROVIDERS, Configured.PRESETS), null, Clock.fixed(NOW, ZoneOffset.UTC));

    private final String now = Long.toString(NOW.getEpochSecond());

    private static Answer send(String method, String path, String body, String... headers) {
        Route route = new Routes("/webhooks", PROVIDERS, false).match(method, path.split("\\?", 2)[0]);
        try (BodyBudget.Allowance allowance = new BodyBudget().open(Deadline.after(Duration.ofHours(1)))) {
            return new RequestHandler(PROVIDERS, RECEIVER, List.of())
                    .receive(route, request(method, "http://127.0.0.1" + path, body, headers), allowance);
        }
    }

    private static Answer post(String path, String body, String... headers) {
        return send("POST", path, body, headers);
    }

    private static Answer get(String path, String... headers) {
        return send("GET", path, "", headers);
    }

    private static String text(Answer answer) {
        return new String(answer.body(), UTF_8);
    }

    private static void assertAnswer(Answer answer, int status, String contentType, String body) {
        assertThat(answer.status()).isEqualTo(status);
        assertThat(text(answer)).isEqualTo(body);
        assertThat(answer.headers().get("Content-Type")).startsWith(contentType);
        assertThat(answer.headers()).containsEntry("X-Content-Type-Options", "nosniff");
    }

    @Test
    void slackGetsItsChallengeBackAsJsonText() {
        String body = "{\"type\":\"url_verification\",\"challenge\":\"a\\\"b\"}";

        assertAnswer(
                post(
                        "/webhooks/slack",
                        body,
                        "X-Slack-Request-Timestamp",
                        now,
                        "X-Slack-Signature",
                        "v0=" + hex(SECRET, "v0:" + now + ":" + body)),
                200,
                "application/json",
                "{\"challenge\":\"a\\\"b\"}");
        assertThat(post("/webhooks/slack", body).status()).isEqualTo(401);
        assertAnswer(post("/webhooks/slack", "ssl_check=1&command=%2Fdeploy"), 200, "text/plain", "");
    }

    @Test
    void zoomGetsASignedTokenOnlyForASignedRequest() {
        String body = "{\"event\":\"endpoint.url_validation\",\"payload\":{\"plainToken\":\"abc\"}}";
        Function<String, Answer> signedWith = secret -> post(
                "/webhooks/zoom",
                body,
                "x-zm-request-timestamp",
                now,
                "x-zm-signature",
                "v0=" + hex(secret, "v0:" + now + ":" + body));

        assertAnswer(
                signedWith.apply(SECRET),
                200,
                "application/json",
                "{\"plainToken\":\"abc\",\"encryptedToken\":\"" + hex(SECRET, "abc") + "\"}");
        assertThat(signedWith.apply("guess"))
                .extracting(Answer::status, HandshakesTest::text)
                .containsExactly(401, "");
    }

    @Test
    void metaGetsItsChallengeOnlyWithTheVerifyToken() {
        String path = "/webhooks/meta?hub.mode=subscribe&hub.challenge=1158&hub.verify_token=";

        assertAnswer(get(path + "chosen"), 200, "text/plain", "1158");
        assertThat(get(path + "guess").status()).isEqualTo(401);
        assertThat(get("/webhooks/meta").status()).isEqualTo(405);
    }

    @Test
    void dropboxGetsABoundedEchoThatIsNeverHtml() {
        assertAnswer(
                get("/webhooks/dropbox?challenge=%3Cscript%3E", "Accept", "text/html"), 200, "text/plain", "<script>");
        assertThat(get("/webhooks/dropbox?challenge=" + "x".repeat(1025)))
                .extracting(Answer::status, HandshakesTest::text)
                .containsExactly(400, "");
    }

    @Test
    void discordGetsTheAnswerOfEachKindOfPing() throws GeneralSecurityException {
        assertAnswer(discord("{\"type\":1}"), 200, "application/json", "{\"type\":1}");
        assertAnswer(discord("{\"type\":0}"), 204, "application/json", "");
        assertThat(post(
                                "/webhooks/discord",
                                "{\"type\":1}",
                                "X-Signature-Timestamp",
                                now,
                                "X-Signature-Ed25519",
                                "ff".repeat(64))
                        .status())
                .isEqualTo(401);
    }

    private Answer discord(String body) throws GeneralSecurityException {
        Signature signature = Signature.getInstance("Ed25519");
        signature.initSign(DISCORD.getPrivate());
        signature.update((now + body).getBytes(UTF_8));
        return post(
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
        String at = NOW.toString();
        String[] headers = {
            "Twitch-Eventsub-Message-Id",
            "1",
            "Twitch-Eventsub-Message-Timestamp",
            at,
            "Twitch-Eventsub-Message-Signature",
            "sha256=" + hex(SECRET, "1" + at + body)
        };

        assertAnswer(post("/webhooks/twitch", body, headers), 200, "text/plain", "pogchamp");
    }

    @ParameterizedTest
    @CsvSource({"xero, x-xero-signature", "line, x-line-signature"})
    void anEmptyBatchIsAcknowledgedOnlyIfItIsSigned(String provider, String header) {
        String body = "{\"events\":[]}";
        Function<String, Answer> signedWith =
                secret -> post("/webhooks/" + provider, body, header, base64(secret, body));

        assertThat(signedWith.apply(SECRET))
                .extracting(Answer::status, HandshakesTest::text)
                .containsExactly(200, "");
        assertThat(signedWith.apply("guess").status()).isEqualTo(401);
    }

    @Test
    void wooCommerceMayPingUnsignedAndNothingMore() {
        assertThat(post("/webhooks/woocommerce", "webhook_id=12").status()).isEqualTo(200);
        assertThat(post("/webhooks/woocommerce", "webhook_id=12&order=1").status())
                .isEqualTo(401);
    }
}
