package dev.webhookinbox.it.web;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;

import dev.webhookinbox.WebhookEvent;
import dev.webhookinbox.WebhookSummary;
import dev.webhookinbox.it.support.App;
import dev.webhookinbox.it.support.Library;
import dev.webhookinbox.it.support.Recorder;
import dev.webhookinbox.it.support.Sender;
import java.net.PasswordAuthentication;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.time.Instant;
import java.util.Base64;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Senders that use another method than POST, or want something in the answer's headers. */
class MethodsAndChallengesTest {

    private static final byte[] NONE = {};

    @AutoClose
    static final App APP = App.with(Recorder.class)
            .using(Library.SECURITY)
            .yaml("""
                    webhooks.providers:
                      twilio: { secret: the-secret, methods: [post, get], public-url: "https://hooks.example.com/twilio" }
                      zendesk: { secret: the-secret, methods: PUT }
                      pinged: { secret: the-secret, methods: GET, signature: { algorithm: token, value: "{query:token}" }, event.id: "{/id}" }
                      postmark: { secret: "user:the-secret" }
                    """)
            .set(Stream.of(
                            "asana",
                            "azure-event-grid",
                            "bitbucket",
                            "cloudevents",
                            "intercom",
                            "mandrill",
                            "microsoft-graph",
                            "okta",
                            "trello")
                    .map(name -> "webhooks.providers." + name + ".secret=the-secret")
                    .toArray(String[]::new))
            .start();

    private final Sender sender = APP.sender();

    private static String base64(String algorithm, String content) {
        return Base64.getEncoder()
                .encodeToString(Sender.mac(algorithm, "the-secret".getBytes(UTF_8), content.getBytes(UTF_8)));
    }

    private static WebhookEvent received(String id) {
        return APP.bean(Recorder.class).awaitEvent(id);
    }

    @Test
    void aSignedGetHasItsEventInTheQuery() {
        String query = "?MessageSid=SM1&SmsStatus=received&Body=Zo%C3%AB+1";
        String signature = base64("HmacSHA1", "https://hooks.example.com/twilio" + query);

        assertThat(sender.get("/webhooks/twilio" + query + "0", "X-Twilio-Signature", signature)
                        .statusCode())
                .isEqualTo(401);
        assertThat(sender.get("/webhooks/twilio" + query, "X-Twilio-Signature", signature)
                        .statusCode())
                .isEqualTo(200);

        WebhookEvent event = received(APP.eventsOf("twilio").get(0).id());
        assertThat(event.type()).isEqualTo("message.received");
        assertThat(event.payload("/Body", String.class)).isEqualTo("Zoë 1");
    }

    @Test
    void aTokenInTheQueryIsNoPartOfTheEvent() {
        assertThat(sender.get("/webhooks/pinged?id=p1&token=the-secret&type=x").statusCode())
                .isEqualTo(200);

        assertThat(received("p1").body()).asString(UTF_8).isEqualTo("id=p1&type=x");
    }

    @Test
    void aSignedPutPassesCsrfProtectionAndOtherMethodsStayProtected() {
        String now = Instant.now().toString();
        String[] headers = {
            "X-Zendesk-Webhook-Signature-Timestamp",
            now,
            "X-Zendesk-Webhook-Signature",
            base64("HmacSHA256", now + "{}")
        };

        assertThat(sender.call("PUT", "/webhooks/zendesk", "{}".getBytes(UTF_8), headers)
                        .statusCode())
                .isEqualTo(200);
        assertThat(sender.call("PATCH", "/webhooks/zendesk", "{}".getBytes(UTF_8), headers)
                        .statusCode())
                .isIn(401, 403);
        assertThat(APP.eventsOf("zendesk")).hasSize(1);
    }

    @Test
    void aSenderThatWaitsForTheChallengeGetsIt() throws Exception {
        HttpClient waiting = HttpClient.newBuilder()
                .authenticator(new java.net.Authenticator() {
                    @Override
                    protected PasswordAuthentication getPasswordAuthentication() {
                        return new PasswordAuthentication("user", "the-secret".toCharArray());
                    }
                })
                .build();
        HttpRequest request = sender.request("/webhooks/postmark")
                .POST(HttpRequest.BodyPublishers.ofString("{\"RecordType\":\"Open\"}"))
                .build();

        assertThat(waiting.send(request, HttpResponse.BodyHandlers.discarding()).statusCode())
                .isEqualTo(200);
        assertThat(sender.post("/webhooks/booqr", "{}").headers().firstValue("WWW-Authenticate"))
                .isEmpty();
    }

    @ParameterizedTest
    @ValueSource(strings = {"cloudevents", "azure-event-grid?token=the-secret"})
    void consentToCloudEventsIsInTheHeaders(String route) {
        HttpResponse<String> answer =
                sender.call("OPTIONS", "/webhooks/" + route, NONE, "WebHook-Request-Origin", "events.example.com");

        assertThat(answer.statusCode()).isEqualTo(200);
        assertThat(answer.headers().map())
                .containsEntry("webhook-allowed-origin", List.of("events.example.com"))
                .containsEntry("webhook-allowed-rate", List.of("*"))
                .containsEntry("allow", List.of("POST"));
    }

    @Test
    void eventGridsHandshakesNeedTheToken() {
        String validation =
                "[{\"eventType\":\"Microsoft.EventGrid.SubscriptionValidationEvent\",\"data\":{\"validationCode\":\"c\\\"1\"}}]";

        assertThat(sender.post("/webhooks/azure-event-grid?token=the-secret", validation)
                        .body())
                .isEqualTo("{\"validationResponse\":\"c\\\"1\"}");
        assertThat(sender.post("/webhooks/azure-event-grid?token=other", validation)
                        .statusCode())
                .isEqualTo(401);
        assertThat(sender.call("OPTIONS", "/webhooks/azure-event-grid", NONE, "WebHook-Request-Origin", "a")
                        .headers()
                        .map())
                .doesNotContainKey("webhook-allowed-origin");
        assertThat(APP.eventsOf("azure-event-grid")).isEmpty();
    }

    @Test
    void aCloudEventIsTheSameInAllThreeModes() {
        String structured =
                "{\"specversion\":\"1.0\",\"id\":\"%s\",\"source\":\"/s\",\"type\":\"t\",\"subject\":\"Zoë\",%s}";
        String batch = "[" + structured.formatted("c", "\"data_base64\":\"eyJuIjoxfQ==\"") + ","
                + structured.formatted("d", "\"datacontenttype\":\"text/xml\",\"data\":\"<e><n>1</n></e>\"") + "]";
        String route = "/webhooks/cloudevents?access_token=the-secret";

        sender.post(
                route,
                "{\"n\":1}",
                "ce-specversion",
                "1.0",
                "ce-id",
                "\"a\"",
                "ce-source",
                "/s",
                "ce-type",
                "t",
                "ce-subject",
                "Zo%C3%AB");
        sender.post(
                route,
                structured.formatted("b", "\"data\":{\"n\":1}"),
                "Content-Type",
                "Application/CloudEvents+JSON",
                "ce-id",
                "other");
        sender.post(route, batch, "Content-Type", "application/cloudevents-batch+json");
        sender.post(
                route, structured.formatted("a", "\"data\":{\"n\":1}"), "Content-Type", "application/cloudevents+json");

        assertThat(APP.eventsOf("cloudevents"))
                .extracting(WebhookSummary::id)
                .containsExactly("/s a", "/s b", "/s c", "/s d");
        assertThat(APP.eventsOf("cloudevents").stream().map(event -> received(event.id())))
                .extracting(
                        WebhookEvent::type,
                        event -> event.header("ce-subject"),
                        event -> event.payload("/n", int.class))
                .containsOnly(tuple("t", "Zoë", 1));
    }

    @Test
    void graphIsAnsweredAndEveryItemNeedsTheSecretWhichIsNotKept() {
        String item = "{\"id\":\"%s\",\"changeType\":\"created\",\"clientState\":\"%s\"}";

        HttpResponse<String> echo = sender.post("/webhooks/microsoft-graph?validationToken=Validation%3a+%3Cb%3E", "");
        assertThat(echo.body()).isEqualTo("Validation: <b>");
        assertThat(echo.headers().firstValue("Content-Type").orElseThrow()).startsWith("text/plain");
        String mixed = "{\"value\":[" + item.formatted("1", "the-secret") + "," + item.formatted("2", "other") + "]}";
        assertThat(sender.post("/webhooks/microsoft-graph", mixed.replace("the-secret", "other"))
                        .statusCode())
                .isEqualTo(401);
        assertThat(sender.post("/webhooks/microsoft-graph", mixed).statusCode()).isEqualTo(202);
        assertThat(APP.eventsOf("microsoft-graph")).hasSize(1);
        assertThat(sender.post("/webhooks/microsoft-graph", mixed.replace("other", "the-secret"))
                        .statusCode())
                .isEqualTo(202);

        assertThat(APP.eventsOf("microsoft-graph"))
                .hasSize(2)
                .allSatisfy(event -> assertThat(APP.event(event.id()).body())
                        .asString(UTF_8)
                        .contains("changeType")
                        .doesNotContain("the-secret"));
    }

    @Test
    void checksOfTheUrlAreAnsweredAndNothingIsStored() {
        assertThat(Stream.of("intercom", "bitbucket", "mandrill", "trello")
                        .map(name ->
                                sender.call("HEAD", "/webhooks/" + name, NONE).statusCode()))
                .containsOnly(200);
        assertThat(sender.post("/webhooks/bitbucket", "{\"test\":true}", "X-Event-Key", "diagnostics:ping")
                        .statusCode())
                .isEqualTo(200);
        assertThat(sender.post("/webhooks/bitbucket", "{}", "X-Event-Key", "repo:push")
                        .statusCode())
                .isEqualTo(401);
        assertThat(sender.post("/webhooks/mandrill", "mandrill_events=%5B%5D").statusCode())
                .isEqualTo(200);
        assertThat(sender.get("/webhooks/okta", "X-Okta-Verification-Challenge", "c1")
                        .body())
                .isEqualTo("{\"verification\":\"c1\"}");

        assertThat(Stream.of("intercom", "bitbucket", "mandrill", "trello", "okta")
                        .flatMap(name -> APP.eventsOf(name).stream()))
                .isEmpty();
    }

    @Test
    void asanasSecretIsEchoedAndNeverTrusted() {
        assertThat(sender.post("/webhooks/asana", "", "X-Hook-Secret", "offered")
                        .headers()
                        .firstValue("X-Hook-Secret"))
                .hasValue("offered");
        assertThat(sender.post("/webhooks/asana", "", "X-Hook-Secret", "x".repeat(2000))
                        .statusCode())
                .isEqualTo(400);

        assertThat(sender.post("/webhooks/asana", "{}", "X-Hook-Signature", Sender.hmac("offered", "{}"))
                        .statusCode())
                .isEqualTo(401);
    }
}
