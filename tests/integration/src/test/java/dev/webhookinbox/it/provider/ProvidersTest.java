package dev.webhookinbox.it.provider;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;

import dev.webhookinbox.WebhookSummary;
import dev.webhookinbox.it.support.App;
import dev.webhookinbox.it.support.Recorder;
import dev.webhookinbox.it.support.Sender;
import dev.webhookinbox.provider.PresetCase;
import java.net.http.HttpResponse;
import java.time.Clock;
import java.time.Instant;
import java.time.ZoneOffset;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.springframework.boot.test.system.CapturedOutput;
import org.springframework.boot.test.system.OutputCaptureExtension;

/** One path through HTTP and the database for presets, handshakes and refusals. The core's tests have every case. */
@ExtendWith(OutputCaptureExtension.class)
class ProvidersTest {

    private static final PresetCase MAILGUN = PresetCase.named("mailgun");
    private static final String BODY = Sender.event("evt_1", "x");

    @AutoClose
    static final App APP = start();

    private final Sender sender = APP.sender();

    /** These differ in where the signature is, in how many events they hold and in the answer that they need. */
    static Stream<PresetCase> presets() {
        return Stream.of("stripe", "headout", "adyen", "mailgun", "twilio", "hubspot", "microsoft-graph", "slack")
                .map(PresetCase::named);
    }

    private static App start() {
        App.Builder application = App.with(Recorder.class)
                .bean(Clock.class, Clock.fixed(Instant.ofEpochSecond(PresetCase.SIGNED_AT), ZoneOffset.UTC))
                .set("webhooks.providers.checkyout.secret=flooded");
        presets().forEach(each -> application.set(each.provider(each.secret())));
        return application.start();
    }

    private HttpResponse<String> send(PresetCase example, String body) {
        return sender.post(example.path(), body, example.headers());
    }

    private static void assertRefused(String provider, Supplier<HttpResponse<String>> request) {
        int before = APP.eventsOf(provider).size();

        assertThat(request.get())
                .extracting(HttpResponse::statusCode, HttpResponse::body)
                .containsExactly(401, "");
        assertThat(APP.eventsOf(provider)).hasSize(before);
    }

    @ParameterizedTest
    @MethodSource("presets")
    void isAnsweredAsRequiredAndDispatchedOnce(PresetCase example) {
        assertThat(List.of(send(example, example.body()), send(example, example.body())))
                .extracting(HttpResponse::statusCode, HttpResponse::body)
                .containsOnly(tuple(example.status(), example.answer()));

        APP.awaitNothingPending();
        List<WebhookSummary> events = APP.eventsOf(example.name());
        assertThat(events).extracting(WebhookSummary::id).isEqualTo(example.ids());
        assertThat(events).extracting(WebhookSummary::type).isEqualTo(example.types());
        assertThat(events).extracting(WebhookSummary::occurredAt).containsOnly(example.time());
        assertThat(APP.bean(Recorder.class).of(example.name())).hasSameSizeAs(events);
    }

    @Test
    void aMailgunSignatureCannotVouchForASecondEvent() {
        assertThat(send(MAILGUN, MAILGUN.body()).statusCode()).isEqualTo(200);

        assertRefused("mailgun", () -> send(MAILGUN, MAILGUN.body().replace("m-1", "forged")));
        assertRefused("mailgun", () -> send(MAILGUN, MAILGUN.body().replace("opened", "failed")));
    }

    @Test
    void aHandshakeIsAnsweredAndNotStored() {
        String body = "{\"type\":\"url_verification\",\"challenge\":\"abc\"}";
        String now = Long.toString(PresetCase.SIGNED_AT);
        String signature = "v0=" + Sender.hmac(PresetCase.named("slack").secret(), "v0:" + now + ":" + body);
        int before = APP.eventsOf("slack").size();

        HttpResponse<String> response =
                sender.post("/webhooks/slack", body, "X-Slack-Request-Timestamp", now, "X-Slack-Signature", signature);

        assertThat(response.statusCode()).isEqualTo(200);
        assertThat(response.body()).isEqualTo("{\"challenge\":\"abc\"}");
        assertThat(response.headers().allValues("Content-Type")).containsExactly("application/json;charset=UTF-8");
        assertThat(response.headers().allValues("X-Content-Type-Options")).containsExactly("nosniff");
        assertThat(APP.eventsOf("slack")).hasSize(before);
    }

    @Test
    void aRefusalNamesItsCauseInTheLogAndRevealsNoSecret(CapturedOutput log) {
        String signature = Sender.hmac(App.SECRET, BODY);

        assertRefused("booqr", () -> sender.post("/webhooks/booqr", BODY, "X-BOOQR-Signature", "sha256=" + signature));

        assertThat(log).contains("it is right after the prefix \"sha256=\"").doesNotContain(App.SECRET, signature);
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
