package dev.webhookinbox.provider;

import static dev.webhookinbox.provider.Requests.NOW;
import static dev.webhookinbox.provider.Requests.admits;
import static dev.webhookinbox.provider.Requests.base64;
import static dev.webhookinbox.provider.Requests.events;
import static dev.webhookinbox.provider.Requests.hex;
import static dev.webhookinbox.provider.Requests.post;
import static dev.webhookinbox.provider.Requests.publicKey;
import static dev.webhookinbox.provider.Requests.request;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.webhookinbox.provider.template.Message;
import java.time.Duration;
import java.time.Instant;
import java.util.Base64;
import java.util.HashMap;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

/** Every preset, with signatures that other software has made. */
class PresetsTest {

    private static final Duration A_WEEK = Duration.ofDays(7);
    private static final String ANOTHER_SECRET = "00112233445566778899aabb";

    /** These have no secret. The integration tests in {@code it.vendor} sign for them. */
    private static final Set<String> WITH_VENDORS_KEYS = Set.of(
            "amazon-ses", "amazon-sns", "apple-app-store", "google-play", "google-pubsub", "paypal", "plaid", "wise");

    private static final Map<PresetCase, Provider> PROVIDERS = new ConcurrentHashMap<>();
    private static final Map<PresetCase, Provider> REKEYED = new ConcurrentHashMap<>();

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

    private static Provider provider(PresetCase of) {
        return PROVIDERS.computeIfAbsent(of, each -> provider(each, each.secret()));
    }

    private static Provider provider(PresetCase of, String key) {
        return new Configured().set(of.provider(key)).provider();
    }

    private static Provider rekeyed(PresetCase of) {
        return REKEYED.computeIfAbsent(of, each -> provider(each, anotherKey(each)));
    }

    private static String anotherKey(PresetCase of) {
        Base64.Encoder encoder = Base64.getEncoder();
        return switch (of.name()) {
            case "sendgrid" -> encoder.encodeToString(publicKey("EC"));
            case "discord" -> HexFormat.of().formatHex(publicKey("Ed25519"));
            case "telnyx" -> encoder.encodeToString(publicKey("Ed25519"));
            case "standard-ed25519" -> "whpk_" + encoder.encodeToString(publicKey("Ed25519"));
            default -> (of.secret().startsWith("whsec_") ? "whsec_" : "") + ANOTHER_SECRET;
        };
    }

    private static Message message(PresetCase of) {
        return message(of, of.body(), of.headers());
    }

    private static Message message(PresetCase of, String body, Map<String, String> headers) {
        return request("POST", PresetCase.ORIGIN + of.path(), body, headers);
    }

    private static void assertRefused(Provider provider, Message request, Instant now) {
        assertThat(provider.handshake(request, false)).as("the handshake").isNull();
        assertThat(admits(provider, request, now)).as("admitted").isFalse();
        assertThat(provider.unauthorized().status()).isEqualTo(401);
        assertThat(provider.unauthorized().body()).isEmpty();
    }

    @Test
    void everyPresetHasACase() {
        assertThat(Stream.concat(cases().stream().map(PresetCase::preset).distinct(), WITH_VENDORS_KEYS.stream()))
                .containsExactlyInAnyOrderElementsOf(new Presets().names());
    }

    @ParameterizedTest
    @MethodSource("cases")
    void isAnsweredAsRequiredAndReadAsTheSameEventsWhenItComesAgain(PresetCase example) {
        Provider provider = provider(example);

        List<NewEvent> first = events(provider, message(example));
        List<NewEvent> second = events(provider, message(example));

        assertThat(Stream.of(false, true)).allMatch(verified -> provider.handshake(message(example), verified) == null);
        assertThat(provider.acknowledgement().status()).isEqualTo(example.status());
        assertThat(provider.acknowledgement().body()).asString(UTF_8).isEqualTo(example.answer());
        assertThat(first).extracting(NewEvent::type).isEqualTo(example.types());
        assertThat(first).extracting(NewEvent::occurredAt).containsOnly(example.time());
        if (example.ids().equals(List.of("random:"))) {
            assertThat(List.of(first.get(0).id(), second.get(0).id()))
                    .doesNotHaveDuplicates()
                    .allMatch(id -> id.startsWith("random:"));
        } else {
            assertThat(first).extracting(NewEvent::id).isEqualTo(example.ids());
            assertThat(keys(second)).isEqualTo(keys(first));
        }
    }

    private static List<String> keys(List<NewEvent> events) {
        return events.stream()
                .map(event -> (event.variant() == null ? event : event.asVariant()).key())
                .toList();
    }

    @ParameterizedTest
    @MethodSource("withACommaInAHeader")
    void verifiesAfterAGatewayHasSplitTheHeadersAtCommasAndJoinedThemAgain(PresetCase example) {
        for (String comma : List.of(", ", " ,\t")) {
            Map<String, String> headers = new HashMap<>(example.headers());
            headers.replaceAll((name, value) -> String.join(comma, value.split(", *", -1)));
            Message request = message(example, example.body(), headers);

            assertThat(admits(provider(example), request)).isTrue();
            assertRefused(rekeyed(example), request, NOW);
        }
    }

    @ParameterizedTest
    @MethodSource("withCoveredBody")
    void refusesAChangedByte(PresetCase example) {
        StringBuilder body = new StringBuilder(example.body());
        int at = example.tamper() == null ? 3 : body.indexOf(example.tamper());
        body.setCharAt(at, (char) (body.charAt(at) ^ 1));

        assertRefused(provider(example), message(example, body.toString(), example.headers()), NOW);
    }

    @ParameterizedTest
    @MethodSource("cases")
    void refusesAnotherSecret(PresetCase example) {
        assertRefused(rekeyed(example), message(example), NOW);
    }

    @ParameterizedTest
    @MethodSource("cases")
    void refusesARequestWithNoSignature(PresetCase example) {
        String body = example.body().replaceAll("(?i)signature|clientState", "other");

        assertRefused(provider(example), request("POST", PresetCase.ORIGIN + example.route(), body), NOW);
    }

    @ParameterizedTest
    @MethodSource("withTimestamp")
    void refusesAStaleOrFutureTimestamp(PresetCase example) {
        assertRefused(provider(example), message(example), NOW.plus(A_WEEK));
        assertRefused(provider(example), message(example), NOW.minus(A_WEEK));
    }

    @ParameterizedTest
    @CsvSource({"300, true", "301, false", "-300, true", "-301, false"})
    void theReplayWindowIsThreeHundredSecondsEitherWay(long age, boolean admitted) {
        PresetCase chekt = PresetCase.named("chekt");

        assertThat(admits(provider(chekt), message(chekt), NOW.plusSeconds(age)))
                .isEqualTo(admitted);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            with,a-comma  | true
            with, a-comma | true
            with a-comma  | false
            with,         | false
            """)
    void aTokenMayHaveBeenJoinedAgainAtItsComma(String token, boolean admitted) {
        Provider telegram = Configured.with("telegram.secret=with,a-comma").provider();

        assertThat(admits(telegram, post("{}", "X-Telegram-Bot-Api-Secret-Token", token)))
                .isEqualTo(admitted);
    }

    @Test
    void grafanasTimestampVerifiesWithTheKeysThatTheManualGives() {
        Provider timed = Configured.with(
                        "timed.preset=grafana",
                        "timed.secret=case-secret",
                        "timed.signature.timestamp={header:X-Grafana-Alerting-Timestamp}",
                        "timed.signature.signed-content={timestamp}:{body}")
                .provider();
        String at = Long.toString(PresetCase.SIGNED_AT);
        String signature = hex("case-secret", at + ":{}");
        Message request = post("{}", "X-Grafana-Alerting-Timestamp", at, "X-Grafana-Alerting-Signature", signature);

        assertThat(admits(timed, request)).isTrue();
    }

    @Test
    void aPublicKeyCannotBeUsedAsASharedOne() {
        PresetCase real = PresetCase.named("standard-ed25519");
        String content = "msg_1." + PresetCase.SIGNED_AT + "." + real.body();
        for (String key : List.of(real.secret(), real.secret().substring("whpk_".length()))) {
            byte[] decoded = Base64.getUrlDecoder()
                    .decode(key.replace('+', '-').replace('/', '_').replace("=", ""));
            Map<String, String> headers = new HashMap<>(real.headers());
            headers.put("webhook-signature", "v1," + base64(decoded, content));

            assertRefused(provider(real), message(real, real.body(), headers), NOW);
        }
    }
}
