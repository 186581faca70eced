package dev.webhookinbox.provider;

import static dev.webhookinbox.provider.Requests.NOW;
import static dev.webhookinbox.provider.Requests.publicKey;
import static dev.webhookinbox.provider.Requests.verdict;
import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowable;

import dev.webhookinbox.payload.Headers;
import dev.webhookinbox.provider.signature.Verdict;
import dev.webhookinbox.provider.template.Message;
import dev.webhookinbox.provider.template.Source;
import dev.webhookinbox.provider.template.Template;
import dev.webhookinbox.support.Deadline;
import dev.webhookinbox.support.SetupException;
import dev.webhookinbox.support.UnavailableException;
import java.security.GeneralSecurityException;
import java.time.Duration;
import java.util.Arrays;
import java.util.Base64;
import java.util.HashMap;
import java.util.HexFormat;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import javax.crypto.Mac;
import javax.crypto.spec.SecretKeySpec;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.PropertyDefaults;
import net.jqwik.api.Provide;
import net.jqwik.api.Tuple;
import net.jqwik.api.constraints.IntRange;

/** No request makes a parser throw, and no change to what is signed gets in. */
@PropertyDefaults(tries = 300)
class VerificationPropertiesTest {

    private static final String SEED = "20260216";
    private static final String SECRET = "secret";
    private static final Deadline LATER = Deadline.after(Duration.ofHours(1));
    private static final List<Provider> ALL = Configured.PRESETS.names().stream()
            .map(VerificationPropertiesTest::provider)
            .toList();
    private static final Provider STRIPE = provider("stripe");
    private static final Diagnosis DIAGNOSIS = new Diagnosis(new Providers(ALL), Configured.PRESETS);

    private static Provider provider(String preset) {
        String secret = switch (preset) {
            case "stripe" -> SECRET;
            case "telnyx" -> Base64.getEncoder().encodeToString(publicKey("Ed25519"));
            case "discord" -> HexFormat.of().formatHex(publicKey("Ed25519"));
            case "sendgrid" -> Base64.getEncoder().encodeToString(publicKey("EC"));
            default -> "00112233445566778899aabbccddeeff00112233445566778899aabbccddeeff";
        };
        String settings = switch (preset) {
            case "amazon-sns", "amazon-ses" -> "account.topic-arn=arn:aws:sns:eu-west-1:123456789012:a";
            case "apple-app-store" -> "account.bundle-id=a account.environment=sandbox";
            case "google-pubsub", "google-play" -> "account.service-account=a@example.com account.audience=a";
            case "paypal" -> "account.webhook-id=a";
            case "wise" -> "account.profile-id=1";
            default -> "account.client-id=a secret=" + secret;
        };
        return Configured.with(Stream.of(settings.split(" ", -1))
                        .map(setting -> preset + "." + setting)
                        .toArray(String[]::new))
                .provider();
    }

    private static Arbitrary<String> assembledFrom(String... pieces) {
        return Arbitraries.frequencyOf(
                        Tuple.of(8, Arbitraries.of(pieces)),
                        Tuple.of(1, Arbitraries.strings().ofMaxLength(3)))
                .list()
                .ofMaxSize(10)
                .map(list -> String.join("", list));
    }

    @Provide
    Arbitrary<String> headerValues() {
        return assembledFrom(
                "t=",
                "ts=",
                "v1=",
                "v1,",
                "v1a,",
                "v0=",
                "h1=",
                "sha256=",
                ",",
                ";",
                " ",
                "=",
                "-1",
                "1800000000",
                "9".repeat(30),
                "ab".repeat(32),
                "ab".repeat(64),
                "AAAA",
                "Bearer ",
                ".",
                "eyJhbGciOiJIUzI1NiJ9.",
                "eyJhbGciOiJFUzI1NiJ9.",
                "eyJhbGciOiJSUzI1NiJ9.",
                "eyJhbGciOiJub25lIn0.",
                "bnVsbA.",
                "e30.",
                "x-contentful-timestamp",
                "%",
                "2027-01-15T08:00:00Z");
    }

    @Provide
    Arbitrary<byte[]> bodies() {
        Arbitrary<String> values = Arbitraries.of(
                "1",
                "-1e999",
                "null",
                "true",
                "\"\"",
                "\"\\u0000\\ud800\"",
                "[]",
                "[1,{},[]]",
                "{}",
                "{\"type\":1}",
                "\"e30.e30.\"",
                "\"eyJhbGciOiJFUzI1NiJ9.eyJkYXRhIjp7fX0.AA\"",
                "{\"messageId\":1,\"data\":\"%\",\"attributes\":[]}",
                "[{\"changes\":[1,{\"value\":{\"messages\":[1],\"contacts\":[2,3]}}]}]",
                "\"9999-12-31T23:59:59+18:00\"",
                "9".repeat(25));
        Arbitrary<String> objects = Arbitraries.maps(
                        Arbitraries.of(
                                "id",
                                "type",
                                "event",
                                "events",
                                "signature",
                                "notificationItems",
                                "timestamp",
                                "created_at",
                                "challenge",
                                "update_id",
                                "value",
                                "entry",
                                "message",
                                "Message",
                                "Signature",
                                "signedPayload",
                                "specversion",
                                "data",
                                "data_base64",
                                "eventNotifications",
                                "bt_signature",
                                "bt_payload",
                                "mandrill_events",
                                "retryCount"),
                        values)
                .map(fields -> fields.entrySet().stream()
                        .map(field -> "\"" + field.getKey() + "\":" + field.getValue())
                        .collect(Collectors.joining(",", "{", "}")));
        return Arbitraries.oneOf(
                Arbitraries.bytes().array(byte[].class).ofMaxSize(40),
                Arbitraries.oneOf(
                                objects,
                                objects.map(object -> "[" + object + "]"),
                                assembledFrom(
                                        "{",
                                        "}",
                                        "[",
                                        "]",
                                        "\"",
                                        ":",
                                        "\\",
                                        "payload=",
                                        "a=",
                                        "&",
                                        "%",
                                        "%7B",
                                        "a[",
                                        "][",
                                        "]=",
                                        "<a>",
                                        "</a>",
                                        "<b/>",
                                        "<!DOCTYPE a [",
                                        "<?xml ",
                                        "&x;",
                                        "--b\r\n",
                                        "\r\n",
                                        "--b--",
                                        "\uFEFF"))
                        .map(text -> text.getBytes(UTF_8)));
    }

    @Property(seed = SEED)
    void noPresetAcceptsOrChokesOnAnArbitraryRequest(
            @ForAll("headerValues") String value, @ForAll("headerValues") String query, @ForAll("bodies") byte[] body)
            throws UnavailableException {
        // The presets share one reading of the body, because the JDK is slow to look for an unknown charset.
        Headers label = Headers.ofContentType("multipart/form-data;boundary=b;charset=" + value);
        Message request = new Message("POST", "https://example.com/?token=" + query, label, body);
        for (Provider provider : ALL) {
            Map<String, String> headers = new HashMap<>(label.values());
            provider.signatureHeaders().forEach(name -> headers.put(name, value));
            List.of("ce-id", "x-contentful-signed-headers").forEach(name -> headers.put(name, query));
            provider.authenticator().declared().stream()
                    .flatMap(scheme -> Stream.of(
                            scheme.format().value(),
                            scheme.content(),
                            requireNonNullElse(scheme.timestamp(), scheme.content())))
                    .flatMap(template -> template.headers().stream())
                    .forEach(name -> headers.put(name.toLowerCase(Locale.ROOT), value));
            Message message = request.withHeaders(new Headers(headers));

            Verdict verdict =
                    provider.authenticator().verify(message, provider.secrets().all(), NOW, LATER);

            assertThat(verdict).isInstanceOf(Verdict.Refused.class);
            assertThat(Stream.ofNullable(provider.handshake(message, true)))
                    .allSatisfy(handshake -> handshake.answer(message, Source.Context.NONE));
            assertThat(provider.read(message, null, null)).allSatisfy(event -> {
                assertThat(event.id()).isNotEmpty();
                assertThat(event.type())
                        .isNotEmpty()
                        .hasSizeLessThanOrEqualTo(255)
                        .doesNotContain("\0");
            });
        }
    }

    @Property(seed = SEED)
    void aDiagnosisIsOneSafeLine(@ForAll("headerValues") String value, @ForAll("bodies") byte[] body)
            throws UnavailableException {
        Message message = stripe(value, body);
        Verdict.Refused refusal = (Verdict.Refused) STRIPE.authenticator().verify(message, List.of(SECRET), NOW, LATER);

        assertThat(DIAGNOSIS.explain(STRIPE, message, List.of(SECRET), refusal, NOW))
                .hasLineCount(1)
                .hasSizeLessThan(300);
    }

    @Property(seed = SEED, tries = 1000)
    void noChangeToTheSignedBytesIsAccepted(
            @ForAll("bodies") byte[] body,
            @ForAll @IntRange(max = 10_000) int position,
            @ForAll @IntRange(min = 1, max = 255) int flip)
            throws GeneralSecurityException, UnavailableException {
        Mac mac = Mac.getInstance("HmacSHA256");
        mac.init(new SecretKeySpec(SECRET.getBytes(UTF_8), "HmacSHA256"));
        mac.update((NOW.getEpochSecond() + ".").getBytes(UTF_8));
        String signature = ",v1=" + HexFormat.of().formatHex(mac.doFinal(body));
        String header = "t=" + NOW.getEpochSecond() + signature;
        int at = position % (body.length + 1);
        byte[] changed = Arrays.copyOf(body, Math.max(body.length, at + 1));
        changed[at] = (byte) (changed[at] ^ flip);

        assertThat(isAuthentic(header, body)).isTrue();
        assertThat(isAuthentic(header, changed)).isFalse();
        assertThat(isAuthentic("t=" + (NOW.getEpochSecond() + flip) + signature, body))
                .isFalse();
    }

    @Provide
    Arbitrary<String> templates() {
        return assembledFrom(
                "{",
                "}",
                "{/",
                "~",
                "?",
                " | ",
                "{body}",
                "{header:",
                "{has:",
                "{lower:",
                "{sign:",
                "{form}",
                "{url-unescaped}",
                "{other-key:",
                "{match:",
                "{match:/a=",
                "(",
                ".*",
                "{sha256:",
                "{first-attempt-sha256:",
                "{xml-root}",
                "{nonce}",
                ":",
                ",",
                "a",
                "\"");
    }

    @Property(seed = SEED, tries = 2000)
    void aTemplateEitherRendersOrIsRefusedByItsPropertysName(
            @ForAll("templates") String text, @ForAll("bodies") byte[] body) {
        Throwable failure =
                catchThrowable(() -> Template.parse("the.property", text).render(stripe("", body)));

        assertThat(Stream.ofNullable(failure))
                .allSatisfy(thrown ->
                        assertThat(thrown).isInstanceOf(SetupException.class).hasMessageStartingWith("the.property"));
    }

    private static boolean isAuthentic(String header, byte[] body) throws UnavailableException {
        return STRIPE.authenticator().verify(stripe(header, body), List.of(SECRET), NOW, LATER)
                instanceof Verdict.Authentic;
    }

    private static Message stripe(String header, byte[] body) {
        return new Message("POST", "https://example.com/", new Headers(Map.of("stripe-signature", header)), body);
    }
}
