package dev.webhookinbox.it.provider;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;

import dev.webhookinbox.WebhookSummary;
import dev.webhookinbox.it.support.App;
import dev.webhookinbox.it.support.Recorder;
import dev.webhookinbox.it.support.Sender;
import dev.webhookinbox.it.support.SetClock;
import dev.webhookinbox.provider.Presets;
import java.net.http.HttpResponse;
import java.security.GeneralSecurityException;
import java.security.KeyPairGenerator;
import java.time.Clock;
import java.util.Base64;
import java.util.HashMap;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestInstance;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

/** Every preset over HTTP, with signatures that other software has made. */
@TestInstance(TestInstance.Lifecycle.PER_CLASS)
class PresetsTest {

    private static final long A_WEEK = 7 * 86_400;

    /** These have no secret. The tests in the package {@code vendor} sign for them. */
    private static final Set<String> WITH_VENDORS_KEYS = Set.of(
            "amazon-ses", "amazon-sns", "apple-app-store", "google-play", "google-pubsub", "paypal", "plaid", "wise");

    private final SetClock clock = new SetClock();
    private App app;

    static List<PresetCase> cases() {
        return PresetCase.all();
    }

    static Stream<PresetCase> withCoveredBody() {
        return cases().stream().filter(each -> !"nothing".equals(each.tamper()));
    }

    static Stream<PresetCase> withTimestamp() {
        return cases().stream().filter(PresetCase::window);
    }

    static Stream<PresetCase> withACommaInAHeader() {
        return cases().stream().filter(each -> each.headers().values().stream().anyMatch(value -> value.contains(",")));
    }

    @BeforeAll
    void start() throws GeneralSecurityException {
        App.Builder builder = App.with(Recorder.class).bean(Clock.class, clock);
        for (PresetCase each : cases()) {
            builder.set(each.provider(each.name(), each.secret()))
                    .set(each.provider("rekeyed-" + each.name(), anotherKey(each)));
        }
        withACommaInAHeader().forEach(each -> builder.set(each.provider("gateway-" + each.name(), each.secret())));
        builder.set(
                "webhooks.providers.token.preset=telegram",
                "webhooks.providers.token.secret=with,a-comma",
                "webhooks.providers.timed.preset=grafana",
                "webhooks.providers.timed.secret=case-secret",
                "webhooks.providers.timed.signature.timestamp={header:X-Grafana-Alerting-Timestamp}",
                "webhooks.providers.timed.signature.signed-content={timestamp}:{body}");
        app = builder.start();
    }

    private static String anotherKey(PresetCase of) throws GeneralSecurityException {
        KeyPairGenerator ec = KeyPairGenerator.getInstance("EC");
        ec.initialize(256);
        byte[] ed25519 = KeyPairGenerator.getInstance("Ed25519")
                .generateKeyPair()
                .getPublic()
                .getEncoded();
        return switch (of.name()) {
            case "sendgrid" ->
                Base64.getEncoder()
                        .encodeToString(ec.generateKeyPair().getPublic().getEncoded());
            case "discord" -> HexFormat.of().formatHex(ed25519);
            case "telnyx" -> Base64.getEncoder().encodeToString(ed25519);
            case "standard-ed25519" -> "whpk_" + Base64.getEncoder().encodeToString(ed25519);
            default -> (of.secret().startsWith("whsec_") ? "whsec_" : "") + "00112233445566778899aabb";
        };
    }

    @BeforeEach
    void setTheClock() {
        clock.set(PresetCase.SIGNED_AT);
    }

    @AfterAll
    void stop() {
        app.close();
    }

    private HttpResponse<String> send(PresetCase request, String body) {
        return app.sender().post(request.path(request.name()), body, request.headers());
    }

    @Test
    void everyPresetHasACase() {
        assertThat(Stream.concat(cases().stream().map(PresetCase::preset).distinct(), WITH_VENDORS_KEYS.stream()))
                .containsExactlyInAnyOrderElementsOf(new Presets().names());
    }

    @ParameterizedTest
    @MethodSource("cases")
    void isAnsweredAsRequiredAndDispatchedOnce(PresetCase request) {
        HttpResponse<String> first = send(request, request.body());
        HttpResponse<String> second = send(request, request.body());

        assertThat(List.of(first, second))
                .extracting(HttpResponse::statusCode, HttpResponse::body)
                .containsOnly(tuple(request.status(), request.answer()));
        app.awaitNothingPending();
        List<WebhookSummary> events = app.eventsOf(request.name());
        if (request.ids().equals(List.of("random:"))) {
            assertThat(events)
                    .hasSize(2)
                    .allMatch(event ->
                            event.id().startsWith("random:") && request.types().contains(event.type()));
        } else {
            assertThat(events).extracting(WebhookSummary::id).isEqualTo(request.ids());
            assertThat(events).extracting(WebhookSummary::type).isEqualTo(request.types());
        }
        assertThat(events).extracting(WebhookSummary::occurredAt).containsOnly(request.time());
        assertThat(app.bean(Recorder.class).of(request.name())).hasSameSizeAs(events);
    }

    @ParameterizedTest
    @MethodSource("withACommaInAHeader")
    void verifiesAfterAGatewayHasSplitTheHeadersAtCommasAndJoinedThemAgain(PresetCase request) {
        for (String comma : List.of(", ", " ,\t")) {
            Map<String, String> headers = new HashMap<>(request.headers());
            headers.replaceAll((name, value) -> String.join(comma, value.split(", *", -1)));
            Function<String, HttpResponse<String>> to =
                    provider -> app.sender().post(request.path(provider), request.body(), headers);

            assertThat(to.apply("gateway-" + request.name()).statusCode()).isEqualTo(request.status());
            assertRefused("rekeyed-" + request.name(), () -> to.apply("rekeyed-" + request.name()));
        }
    }

    @ParameterizedTest
    @MethodSource("withCoveredBody")
    void refusesAChangedByte(PresetCase request) {
        StringBuilder body = new StringBuilder(request.body());
        int at = request.tamper() == null ? 3 : body.indexOf(request.tamper());
        body.setCharAt(at, (char) (body.charAt(at) ^ 1));

        assertRefused(request.name(), () -> send(request, body.toString()));
    }

    @ParameterizedTest
    @MethodSource("cases")
    void refusesAnotherSecret(PresetCase request) {
        String provider = "rekeyed-" + request.name();

        assertRefused(provider, () -> app.sender().post(request.path(provider), request.body(), request.headers()));
    }

    @ParameterizedTest
    @MethodSource("cases")
    void refusesARequestWithNoSignature(PresetCase request) {
        String body = request.body().replaceAll("(?i)signature|clientState", "other");

        assertRefused(request.name(), () -> app.sender().post("/webhooks/" + request.name(), body));
    }

    @ParameterizedTest
    @MethodSource("withTimestamp")
    void refusesAStaleOrFutureTimestamp(PresetCase request) {
        for (long offset : new long[] {A_WEEK, -A_WEEK}) {
            clock.set(PresetCase.SIGNED_AT + offset);
            assertRefused(request.name(), () -> send(request, request.body()));
        }
    }

    @ParameterizedTest
    @CsvSource({
        "rekeyed-chekt, 300, 200",
        "rekeyed-chekt, 301, 401",
        "rekeyed-chekt, -300, 200",
        "rekeyed-chekt, -301, 401"
    })
    void theReplayWindowIsThreeHundredSecondsEitherWay(String provider, long age, int status) {
        String at = Long.toString(PresetCase.SIGNED_AT - age);
        String signature = Sender.hmac("00112233445566778899aabb", at + ".{}");

        assertThat(app.sender()
                        .post("/webhooks/" + provider, "{}", "X-CHeKT-Timestamp", at, "X-CHeKT-Signature", signature)
                        .statusCode())
                .isEqualTo(status);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            with,a-comma  | 200
            with, a-comma | 200
            with a-comma  | 401
            with,         | 401
            """)
    void aTokenMayHaveBeenJoinedAgainAtItsComma(String token, int status) {
        assertThat(app.sender()
                        .post("/webhooks/token", "{}", "X-Telegram-Bot-Api-Secret-Token", token)
                        .statusCode())
                .isEqualTo(status);
    }

    @Test
    void grafanasTimestampVerifiesWithTheKeysThatTheManualGives() {
        String at = Long.toString(PresetCase.SIGNED_AT);
        Map<String, String> headers = Map.of(
                "X-Grafana-Alerting-Timestamp",
                at,
                "X-Grafana-Alerting-Signature",
                Sender.hmac("case-secret", at + ":{}"));

        assertThat(app.sender().post("/webhooks/timed", "{}", headers).statusCode())
                .isEqualTo(200);
    }

    @Test
    void aMailgunSignatureCannotVouchForASecondEvent() {
        PresetCase real = cases().stream()
                .filter(each -> each.name().equals("mailgun"))
                .findFirst()
                .orElseThrow();
        assertThat(send(real, real.body()).statusCode()).isEqualTo(200);

        assertRefused("mailgun", () -> send(real, real.body().replace("m-1", "forged")));
        assertRefused("mailgun", () -> send(real, real.body().replace("opened", "failed")));
    }

    @Test
    void aPublicKeyCannotBeUsedAsASharedOne() {
        PresetCase real = cases().stream()
                .filter(each -> each.name().equals("standard-ed25519"))
                .findFirst()
                .orElseThrow();
        String content = "msg_1." + PresetCase.SIGNED_AT + "." + real.body();
        for (String key : List.of(real.secret(), real.secret().substring("whpk_".length()))) {
            byte[] decoded = Base64.getUrlDecoder()
                    .decode(key.replace('+', '-').replace('/', '_').replace("=", ""));
            Map<String, String> headers = new HashMap<>(real.headers());
            headers.put(
                    "webhook-signature",
                    "v1,"
                            + Base64.getEncoder()
                                    .encodeToString(Sender.mac("HmacSHA256", decoded, content.getBytes(UTF_8))));

            assertRefused(real.name(), () -> app.sender().post(real.path(real.name()), real.body(), headers));
        }
    }

    private void assertRefused(String provider, Supplier<HttpResponse<String>> request) {
        int before = app.eventsOf(provider).size();
        HttpResponse<String> response = request.get();
        assertThat(response.statusCode()).isEqualTo(401);
        assertThat(response.body()).isEmpty();
        assertThat(app.eventsOf(provider)).hasSize(before);
    }
}
