package dev.webhookinbox.it.actuate;

import static org.assertj.core.api.Assertions.assertThat;

import dev.webhookinbox.WebhookRejectedException;
import dev.webhookinbox.WebhookStatus;
import dev.webhookinbox.it.support.App;
import dev.webhookinbox.it.support.Db;
import dev.webhookinbox.it.support.Engine;
import dev.webhookinbox.it.support.Library;
import dev.webhookinbox.it.support.Script;
import dev.webhookinbox.it.support.Sender;
import dev.webhookinbox.it.support.Waiting;
import java.net.http.HttpResponse;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import tools.jackson.databind.JsonNode;

class EndpointTest {

    private static final String[] JSON = {"Content-Type", "application/json"};

    private final Db db = Engine.H2.create().withEffects();

    private App.Builder application() {
        return App.with(Script.class)
                .on(db)
                .using(Library.ACTUATOR)
                .set("management.endpoints.web.exposure.include=health,webhooks");
    }

    private static long deadEvent(App app) {
        app.bean(Script.class).on("first", event -> {
            throw new WebhookRejectedException("no");
        });
        app.sender().deliver("dead", "one.x");
        long number = app.awaitStatus("dead", WebhookStatus.DEAD).summary().number();
        app.bean(Script.class).reset();
        return number;
    }

    @Test
    void isNotExposedByDefault() {
        try (App app = application()
                .without("management.endpoints.web.exposure.include")
                .start()) {
            assertThat(Stream.of("", "/dashboard")
                            .map(path -> app.sender()
                                    .get("/actuator/webhooks" + path)
                                    .statusCode()))
                    .containsOnly(404);
        }
    }

    @Test
    void followsSpringSecurity() {
        try (App app = application().using(Library.SECURITY).start()) {
            assertThat(Stream.of("", "/dashboard", "/events/1")
                            .map(path -> app.sender()
                                    .get("/actuator/webhooks" + path)
                                    .statusCode()))
                    .containsOnly(401);
        }
    }

    @Test
    void readsButDoesNotWriteUntilThatIsGranted() {
        try (App app = application()
                .set(
                        "management.endpoint.health.show-details=always",
                        "spring.jackson.property-naming-strategy=SNAKE_CASE")
                .start()) {
            long number = deadEvent(app);
            Sender sender = app.sender();

            JsonNode overview = sender.json("/actuator/webhooks");
            assertThat(overview.at("/providers/booqr/counts/DEAD").asInt()).isOne();
            assertThat(overview.get("writable").asBoolean()).isFalse();
            assertThat(sender.json("/actuator/webhooks/events?status=dead&type=one.*,x&since=2020-01-01T00:00:00Z")
                            .at("/events/0/receivedAt")
                            .asString())
                    .endsWith("Z");
            assertThat(sender.json("/actuator/webhooks/events/" + number)
                            .get("body")
                            .asString())
                    .isEqualTo(Sender.event("dead", "one.x"));
            assertThat(sender.post("/actuator/webhooks/events/" + number + "/retry", "{}", JSON)
                            .statusCode())
                    .isIn(404, 405);
            assertThat(Stream.of("events?limit=0", "events?status=odd", "traffic?range=year")
                            .map(path ->
                                    sender.get("/actuator/webhooks/" + path).statusCode()))
                    .containsOnly(400);
            assertThat(Stream.of("events/99", "events/x", "other", "dashboard/index.html")
                            .map(path ->
                                    sender.get("/actuator/webhooks/" + path).statusCode()))
                    .containsOnly(404);

            JsonNode health = sender.json("/actuator/health");
            assertThat(health.get("status").asString()).isEqualTo("UP");
            assertThat(health.at("/components/webhooks/details/dead").asInt()).isOne();
        }
    }

    @Test
    void repairsEventsButNotForAnotherSite() {
        try (App app = application()
                .set("management.endpoint.webhooks.access=unrestricted")
                .start()) {
            String event = "/actuator/webhooks/events/" + deadEvent(app);
            Sender sender = app.sender();

            assertThat(sender.post(event + "/retry", "", "Content-Type", "application/x-www-form-urlencoded")
                            .statusCode())
                    .isEqualTo(403);
            assertThat(sender.post(
                                    event + "/retry",
                                    "{}",
                                    "Content-Type",
                                    "application/json",
                                    "Sec-Fetch-Site",
                                    "cross-site")
                            .statusCode())
                    .isEqualTo(403);
            assertThat(app.event("dead").summary().status()).isEqualTo(WebhookStatus.DEAD);

            assertThat(sender.post("/actuator/webhooks/events/retry", "{\"status\":\"DEAD\"}", JSON)
                            .body())
                    .isEqualTo("{\"events\":1}");
            app.awaitStatus("dead", WebhookStatus.DONE);
            assertThat(sender.post(event + "/discard", "", JSON))
                    .extracting(HttpResponse::statusCode)
                    .isEqualTo(409);
            assertThat(sender.post("/actuator/webhooks/events/replay", "{\"provdier\":\"booqr\"}", JSON)
                            .body())
                    .contains("needs a filter");
            assertThat(sender.post(event + "/replay", "", JSON).statusCode()).isEqualTo(200);
            Waiting.briefly().until(() -> db.effects("dead") == 2);
        }
    }
}
