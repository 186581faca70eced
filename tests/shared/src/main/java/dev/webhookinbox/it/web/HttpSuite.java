package dev.webhookinbox.it.web;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;
import static org.assertj.core.api.Assertions.assertThat;

import dev.webhookinbox.SignatureVerifier;
import dev.webhookinbox.WebhookEvent;
import dev.webhookinbox.WebhookSummary;
import dev.webhookinbox.it.support.App;
import dev.webhookinbox.it.support.Recorder;
import dev.webhookinbox.it.support.Sender;
import dev.webhookinbox.it.support.Waiting;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.security.MessageDigest;
import java.sql.Connection;
import java.time.Instant;
import java.util.Base64;
import java.util.HexFormat;
import java.util.List;
import java.util.Locale;
import java.util.UUID;
import java.util.concurrent.CompletableFuture;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import javax.sql.DataSource;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestInstance;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.springframework.boot.test.system.CapturedOutput;
import org.springframework.boot.test.system.OutputCaptureExtension;
import org.springframework.jdbc.core.JdbcTemplate;
import org.springframework.util.function.ThrowingSupplier;

/** What every web server must do alike. Whatever way an authentic request is dressed, its bytes get in unchanged. */
@TestInstance(TestInstance.Lifecycle.PER_CLASS)
@ExtendWith(OutputCaptureExtension.class)
abstract class HttpSuite {

    @AutoClose
    private final App app = application()
            .yaml("""
            server.forward-headers-strategy: framework
            webhooks:
              providers:
                square.secret: square-secret
                small: { preset: booqr, secret: booqr-test-secret, max-body-size: 100B }
                rotating: { preset: booqr, secrets: [new, old] }
                open: { preset: booqr, secret: booqr-test-secret, allow-unsigned: true }
                basic: { secret: "user:pass", signature.algorithm: basic, event.id: "{/id}" }
                custom: { secret: sesame, signature.verifier: signatureVerifier }
                acme:
                  secret: acme-secret
                  signature:
                    header: X-Acme-Signature
                    algorithm: hmac-sha256
                    encoding: base64
                    prefix: "sha256="
                    timestamp: "{header:X-Acme-Timestamp}"
                    signed-content: "{timestamp}.{body}"
                    tolerance: 5m
                  event: { id: "{/uuid}", type: "{/kind}", time: "{/at}" }
            """)
            .bean(
                    SignatureVerifier.class,
                    (request, secret) ->
                            requireNonNull(request.header("X-Word")).equals(secret + request.body().length))
            .start();

    private final Sender sender = app.sender();
    private final Recorder recorder = app.bean(Recorder.class);
    private String id = "";

    /** With a {@link Recorder} and a {@link Nosy} filter. */
    abstract App.Builder application();

    abstract String server();

    @Test
    void runsOnTheServerThatItNames(CapturedOutput log) {
        try (App other = application().start()) {
            assertThat(log)
                    .contains(server() + " started on port " + other.sender().port());
        }
    }

    @BeforeEach
    void newId() {
        id = UUID.randomUUID().toString();
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "application/json",
                "application/json;charset=ISO-8859-1",
                "application/json;charset=nonsense",
                "text/plain",
                "application/x-www-form-urlencoded",
                "multipart/form-data; boundary=x",
                "no type at all",
                ""
            })
    void jsonIsRoutedWhateverItsLabel(String contentType) {
        byte[] body = ("\uFEFF{\r\n\"id\":\"" + id + "\",\r\n\"type\":\"Zoë😀\"}\r\n").getBytes(UTF_8);
        String[] headers = {contentType.isEmpty() ? "X-Other" : "Content-Type", contentType, "Accept", "text/html"};

        assertThat(sender.signed("/webhooks/booqr", App.SECRET, body, headers).statusCode())
                .isEqualTo(200);

        assertThat(recorder.awaitEvent(id).type()).isEqualTo("Zoë😀");
        assertThat(recorder.awaitEvent(id).body()).isEqualTo(body);
    }

    @Test
    void aLegacyCharsetIsReadByItsLabelAndReportedWithout(CapturedOutput log) {
        sender.signed(
                "/webhooks/booqr",
                App.SECRET,
                Sender.event(id, "Zoë").getBytes(ISO_8859_1),
                "Content-Type",
                "application/json;charset=latin1");
        assertThat(recorder.awaitEvent(id).type()).isEqualTo("Zoë");
        assertThat(log).doesNotContain("garbled");

        sender.signed(
                "/webhooks/booqr", App.SECRET, Sender.event("unlabelled", "Zoë").getBytes(ISO_8859_1));
        assertThat(recorder.awaitEvent("unlabelled").type()).isEqualTo("Zo\uFFFD");
        assertThat(log).contains("some text will be garbled");
    }

    @Test
    void aFormKeepsItsBytesBesideAQueryAndAFilterThatReadsIt() {
        String body = "text=%2Ahi%2A%20x&id=" + id + "&type=form";

        assertThat(sender.signed(
                                "/webhooks/booqr?flag&text=qu%65ry",
                                App.SECRET, body, "Content-Type", "application/x-www-form-urlencoded")
                        .statusCode())
                .isEqualTo(200);

        assertThat(recorder.awaitEvent(id).body()).isEqualTo(body.getBytes(UTF_8));
        assertThat(recorder.awaitEvent(id).payload("/text", String.class)).isEqualTo("*hi* x");
        assertThat(app.bean(Nosy.class).lastBody).isEqualTo(body);
        assertThat(app.bean(Nosy.class).lastText).isEqualTo("query");
    }

    @Test
    void aChunkedBodyWithAnUpperCaseSignatureAndATrailingSlashVerifies() {
        String body = Sender.event(id, "x") + " ".repeat(200_000);
        HttpRequest.Builder request = sender.request(
                        "/webhooks/BOOQR/",
                        "x-booqr-SIGNATURE",
                        Sender.hmac(App.SECRET, body).toUpperCase(Locale.ROOT))
                .POST(HttpRequest.BodyPublishers.ofInputStream(() -> new ByteArrayInputStream(body.getBytes(UTF_8))));

        assertThat(sender.send(request).statusCode()).isEqualTo(200);
        assertThat(recorder.awaitEvent(id).body()).hasSize(body.length());
    }

    @Test
    void aSignedUrlVerifiesBehindAProxyWithForwardedHeaders() {
        String body = "{\"event_id\":\"" + id + "\"}";
        byte[] signature = HexFormat.of()
                .parseHex(Sender.hmac("square-secret", "https://shop.example.com/webhooks/square" + body));

        assertThat(sender.post(
                                "/webhooks/square",
                                body,
                                "x-square-hmacsha256-signature",
                                Base64.getEncoder().encodeToString(signature),
                                "X-Forwarded-Proto",
                                "https",
                                "X-Forwarded-Host",
                                "shop.example.com")
                        .statusCode())
                .isEqualTo(200);
    }

    @Test
    void credentialsAreNotStoredAndSignaturesAreNotShown() {
        sender.signed(
                "/webhooks/booqr",
                App.SECRET,
                Sender.event(id, "x"),
                "Authorization",
                "Bearer a",
                "Cookie",
                "b=c",
                "X-Api-Key",
                "d",
                "X-Echo",
                App.SECRET,
                "X-Kept",
                "yes");

        assertThat(recorder.awaitEvent(id).header("x-KEPT")).isEqualTo("yes");
        assertThat(app.bean(JdbcTemplate.class)
                        .queryForObject("select headers from webhook_event where event_id = ?", String.class, id))
                .doesNotContain("authorization", "cookie", "api-key", App.SECRET);
        assertThat(app.event(id).headers()).containsEntry("x-booqr-signature", "******");
    }

    @ParameterizedTest
    @ValueSource(strings = {"", "not json", "{\"id\":", "[1]", "{\"type\":{}}", "{\"type\":\"\"}", "<a/>"})
    void contentIsNeverAReasonToRefuse(String body, CapturedOutput log) {
        sender.deliver(body);

        String hash = HexFormat.of()
                .formatHex(ThrowingSupplier.of(() -> MessageDigest.getInstance("SHA-256"))
                        .get()
                        .digest(body.getBytes(UTF_8)));
        assertThat(recorder.awaitEvent("sha256:" + hash).type()).isEqualTo("unknown");
        assertThat(log).contains("with the type 'unknown'");
    }

    @Test
    void withNoIdTheDeviceTheTimeAndTheTypeTellEventsApart() {
        String flat = "{\"id\":%s,\"type\":\"%s\",\"device_id\":\"" + id + "\",\"timestamp\":\"t1\"}";
        List.of(
                        flat.formatted("null", "on"),
                        flat.formatted("\"\"", "on"),
                        flat.formatted("null", "off"),
                        "{\"type\":\"on\",\"created_at\":\"t2\",\"data\":{\"device_id\":\"" + id + "\"}}")
                .forEach(sender::deliver);

        assertThat(app.eventsOf("booqr"))
                .extracting(WebhookSummary::id)
                .filteredOn(each -> each.startsWith(id))
                .containsExactly(id + ":t1:on", id + ":t1:off", id + ":t2:on");
    }

    @Test
    void refusesWhatCanNeverBeRight() {
        assertThat(sender.post("/webhooks/nobody", "{}").statusCode()).isEqualTo(404);
        assertThat(sender.signed("/webhooks/booqr/tenant", App.SECRET, "{}").statusCode())
                .isEqualTo(401);
        HttpResponse<String> get = sender.get("/webhooks/booqr");
        assertThat(get.statusCode()).isEqualTo(405);
        assertThat(get.headers().firstValue("Allow")).contains("POST");
        assertThat(sender.signed("/webhooks/small", App.SECRET, "x".repeat(100)).statusCode())
                .isEqualTo(200);
        assertThat(sender.signed("/webhooks/small", App.SECRET, "x".repeat(101)).statusCode())
                .isEqualTo(413);
    }

    @Test
    void aProviderFromYamlAloneVerifies() {
        String now = Long.toString(Instant.now().getEpochSecond());
        String body = "{\"uuid\":\"" + id + "\",\"kind\":\"made\",\"at\":\"2026-01-01T00:00:00+01:00\"}";
        String signature = Base64.getEncoder()
                .encodeToString(HexFormat.of().parseHex(Sender.hmac("acme-secret", now + "." + body)));

        assertThat(sender.post(
                                "/webhooks/acme",
                                body,
                                "X-Acme-Timestamp",
                                now,
                                "X-Acme-Signature",
                                "sha256=" + signature)
                        .statusCode())
                .isEqualTo(200);
        assertThat(recorder.awaitEvent(id))
                .extracting(WebhookEvent::type, WebhookEvent::occurredAt)
                .containsExactly("made", Instant.parse("2025-12-31T23:00:00Z"));
    }

    @Test
    void anySecretOfARotationMatches() {
        assertThat(Stream.of("new", "old", "older")
                        .map(secret -> sender.signed("/webhooks/rotating", secret, Sender.event(id, "x"))
                                .statusCode()))
                .containsExactly(200, 200, 401);
    }

    @Test
    void basicAuthenticationChecksUserAndPassword() {
        assertThat(Stream.of("Basic dXNlcjpwYXNz", "Basic dXNlcjpwYXN0", "Bearer dXNlcjpwYXNz")
                        .map(header -> sender.post("/webhooks/basic", Sender.event(id, "x"), "Authorization", header)
                                .statusCode()))
                .containsExactly(200, 401, 401);
    }

    @Test
    void theApplicationsVerifierDecidesAndItsFailureAsksForARetry() {
        assertThat(sender.post("/webhooks/custom", "{}", "X-Word", "sesame2").statusCode())
                .isEqualTo(200);
        assertThat(sender.post("/webhooks/custom", "{}", "X-Word", "barley2").statusCode())
                .isEqualTo(401);
        assertThat(sender.post("/webhooks/custom", "{}").statusCode()).isEqualTo(503);
    }

    @Test
    void allowingUnsignedRequestsStillRefusesAWrongSignature() {
        assertThat(sender.post("/webhooks/open", Sender.event(id, "x")).statusCode())
                .isEqualTo(200);
        assertThat(sender.signed("/webhooks/open", "guess", Sender.event(id, "x"))
                        .statusCode())
                .isEqualTo(401);
    }

    @Test
    void aDuplicateIsAcknowledgedAndStoredOnce() {
        sender.deliver(id, "x");
        sender.deliver(id, "x");

        assertThat(app.awaitEnd(id).listeners()).hasSize(1);
    }

    @Tag("slow")
    @Test
    void aBodyPastTheLimitIsAnsweredWithoutBeingReadToItsEnd() throws IOException {
        byte[] chunk = ("10000\r\n" + "x".repeat(0x10000) + "\r\n").getBytes(UTF_8);
        try (App strict = application().start()) {
            assertThat(strict.sender().raw("Content-Length: 99999999999", out -> out.write('{')))
                    .isEqualTo(413);
            assertThat(strict.sender().raw("Transfer-Encoding: chunked", out -> {
                        for (int i = 0; i < 10_000; i++) {
                            out.write(chunk);
                        }
                    }))
                    .isEqualTo(413);
            assertThat(strict.eventsOf("booqr")).isEmpty();
        }
    }

    @Tag("slow")
    @Test
    void aStalledUploadAndAStuckDatabaseGetTheRetryableAnswer() throws Exception {
        try (App hurried = application()
                .set("webhooks.ack-timeout=1s", "spring.datasource.hikari.maximum-pool-size=1")
                .start()) {
            assertThat(hurried.sender().raw("Content-Length: 1000", out -> out.write('{')))
                    .isEqualTo(503);
            assertThat(hurried.sender().raw("Content-Length: 1000000", out -> out.write(new byte[100_000])))
                    .isEqualTo(503);

            try (Connection onlyOne = hurried.bean(DataSource.class).getConnection()) {
                HttpResponse<String> answer = hurried.sender().booqr(Sender.event(id, "x"));

                assertThat(answer.statusCode()).isEqualTo(503);
                assertThat(answer.headers().firstValue("Retry-After")).isPresent();
                assertThat(onlyOne.isValid(1)).isTrue();
            }
            Waiting.briefly()
                    .until(() -> hurried.sender().booqr(Sender.event(id, "x")).statusCode() == 200);
        }
    }

    /** Twice over, these bodies need more memory than all bodies may share, so each must give its part back. */
    @Tag("slow")
    @Test
    void largeBodiesGiveBackTheirMemory() {
        String padding = " ".repeat(4 * 1024 * 1024);

        assertThat(IntStream.range(0, 16)
                        .map(n -> sender.booqr(Sender.event(id + n, "x") + padding)
                                .statusCode()))
                .containsOnly(200);
    }

    @Tag("slow")
    @Test
    void aChunkedBodyTakesMemoryAsItGrowsAndLeavesTheRestToOthers() throws IOException {
        byte[] megabyte = ("100000\r\n" + "x".repeat(0x100000) + "\r\n").getBytes(UTF_8);
        CompletableFuture<Integer> other = new CompletableFuture<>();
        try (App roomy = application()
                .set("webhooks.providers.booqr.max-body-size=30MB", "webhooks.ack-timeout=20s")
                .start()) {
            int unsigned = roomy.sender().raw("Transfer-Encoding: chunked", out -> {
                // This is more than the sockets' buffers hold, so the server has begun to read it.
                for (int i = 0; i < 12; i++) {
                    out.write(megabyte);
                }
                other.complete(roomy.sender()
                        .booqr(Sender.event(id, "x") + " ".repeat(3 * 1024 * 1024))
                        .statusCode());
                out.write("0\r\n\r\n".getBytes(UTF_8));
            });

            assertThat(other).isCompletedWithValue(200);
            assertThat(unsigned).isEqualTo(401);
        }
    }

    /** A filter of the application's own, which reads every request's form and body first. */
    public static class Nosy {
        public volatile String lastBody = "";
        public volatile @Nullable String lastText;
    }
}
