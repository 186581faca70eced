package dev.webhookinbox.it.actuate;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.jayway.jsonpath.DocumentContext;
import dev.webhookinbox.WebhookRejectedException;
import dev.webhookinbox.WebhookStatus;
import dev.webhookinbox.it.support.App;
import dev.webhookinbox.it.support.Db;
import dev.webhookinbox.it.support.Library;
import dev.webhookinbox.it.support.Script;
import dev.webhookinbox.it.support.Sender;
import dev.webhookinbox.it.support.Waiting;
import java.net.URLEncoder;
import java.net.http.HttpResponse;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class EndpointTest {

    private static final String[] JSON = {"Content-Type", "application/json"};

    private final Db db = Db.inMemory().withEffects();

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

    @Tag("slow")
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

    @Tag("slow")
    @Test
    void theDashboardsPageCarriesTheTokenThatItsActionsNeed() {
        try (App app = application()
                .using(Library.SECURITY)
                .set("management.endpoint.webhooks.access=unrestricted", "spring.security.user.password=pw")
                .start()) {
            String retry = "/actuator/webhooks/events/" + deadEvent(app) + "/retry";
            String user = "Basic dXNlcjpwdw==";

            HttpResponse<String> page = app.sender().get("/actuator/webhooks/dashboard", "Authorization", user);
            Matcher token = Pattern.compile("content=\"([\\w=-]{40,})\"").matcher(page.body());
            String session =
                    page.headers().firstValue("Set-Cookie").orElseThrow().split(";", 2)[0];

            assertThat(token.find()).as(page.body()).isTrue();
            assertThat(page.headers().firstValue("Content-Security-Policy")).isPresent();
            assertThat(app.sender()
                            .get("/actuator/webhooks/dashboard/main.js", "Authorization", user)
                            .headers()
                            .firstValue("Content-Type")
                            .orElseThrow())
                    .startsWith("text/javascript");
            assertThat(Stream.of("forged", token.group(1))
                            .map(value -> app.sender()
                                            .post(
                                                    retry,
                                                    "{}",
                                                    Map.of(
                                                            "Authorization",
                                                            user,
                                                            "Cookie",
                                                            session,
                                                            "Content-Type",
                                                            "application/json",
                                                            "X-CSRF-TOKEN",
                                                            value))
                                            .statusCode()
                                    == 200))
                    .containsExactly(false, true);
            app.awaitStatus("dead", WebhookStatus.DONE);
        }
    }

    @Tag("slow")
    @Test
    void onAPortOfItsOwnItShowsTheApplicationsUrl() {
        try (App app = application()
                .set("management.server.port=0", "management.server.address=127.0.0.1")
                .start()) {
            Sender management = new Sender(Integer.parseInt(app.property("local.management.port")));

            assertThat(management.json("/actuator/webhooks").read("providers.booqr.url", String.class))
                    .isEqualTo("http://127.0.0.1:" + app.sender().port() + "/webhooks/booqr");
        }
    }

    @Tag("slow")
    @Test
    void readsButDoesNotWriteUntilThatIsGranted() {
        try (App app = application()
                .set(
                        "management.endpoint.health.show-details=always",
                        "spring.jackson.property-naming-strategy=SNAKE_CASE")
                .start()) {
            long number = deadEvent(app);
            Sender sender = app.sender();

            DocumentContext overview = sender.json("/actuator/webhooks");
            assertThat(overview.read("providers.booqr.counts.DEAD", int.class)).isOne();
            assertThat(overview.read("providers.booqr.url", String.class))
                    .isEqualTo("http://127.0.0.1:" + sender.port() + "/webhooks/booqr");
            assertThat(overview.read("writable", boolean.class)).isFalse();
            assertThat(sender.json("/actuator/webhooks/events?status=dead&type=one.*,x&since=2020-01-01T00:00:00Z")
                            .read("events[0].receivedAt", String.class))
                    .endsWith("Z");
            assertThat(sender.json("/actuator/webhooks/events/" + number).read("body", String.class))
                    .isEqualTo(Sender.event("dead", "one.x"));
            assertThat(sender.post("/actuator/webhooks/events/" + number + "/retry", "{}", JSON)
                            .statusCode())
                    .isIn(404, 405);
            assertThat(Stream.of(
                                    "events?limit=0",
                                    "events?status=odd",
                                    "events?since=today",
                                    "events?limit=1&limit=2",
                                    "traffic?range=year")
                            .map(path ->
                                    sender.get("/actuator/webhooks/" + path).statusCode()))
                    .containsOnly(400);
            assertThat(Stream.of("events/99", "events/x", "other", "dashboard/index.html")
                            .map(path ->
                                    sender.get("/actuator/webhooks/" + path).statusCode()))
                    .containsOnly(404);

            DocumentContext health = sender.json("/actuator/health");
            assertThat(health.read("status", String.class)).isEqualTo("UP");
            assertThat(health.read("components.webhooks.details.dead", int.class))
                    .isOne();
        }
    }

    @Tag("slow")
    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void theActionsOnGroupsFollowTheAccessSettingAndRefuseAnotherSite(boolean writable) {
        try (App app = application()
                .set("management.endpoint.webhooks.access=" + (writable ? "unrestricted" : "read-only"))
                .start()) {
            deadEvent(app);
            String body = """
                    {"listener": "first", "cause": "dev.webhookinbox.WebhookRejectedException"}""";

            assertThat(Stream.of("failures/retry", "failures/discard", "unheard/replay", "listeners/pause")
                            .map(path -> app.sender()
                                    .post(
                                            "/actuator/webhooks/" + path,
                                            body,
                                            "Content-Type",
                                            "application/json",
                                            "Sec-Fetch-Site",
                                            writable ? "cross-site" : "same-origin")
                                    .statusCode()))
                    .isSubsetOf(writable ? List.of(403) : List.of(404, 405));
            assertThat(app.sender().json("/actuator/webhooks/failures").read("groups[0].dead", int.class))
                    .isOne();
            assertThat(app.inbox().paused()).isEmpty();
            if (writable) {
                String narrowed =
                        body.replace("}", ", \"provider\": \"booqr\", \"type\": \"x\", \"tenant\": \"north\"}");
                assertThat(Stream.of("failures/discard", "unheard/replay")
                                .map(path -> app.sender()
                                        .post("/actuator/webhooks/" + path, narrowed, JSON)
                                        .body()))
                        .allMatch(answer -> answer.contains("takes only"));
                assertThat(app.sender()
                                .post("/actuator/webhooks/failures/discard", "{}", JSON)
                                .body())
                        .contains("needs 'listener'");
                assertThat(app.sender()
                                .post("/actuator/webhooks/failures/discard", body, JSON)
                                .body())
                        .isEqualTo("{\"events\":1}");
            }
        }
    }

    @Test
    void findsAnEventByItsTextAndGivesItsBodyAsAFile() {
        try (App app = application().start()) {
            String markup = "<script>alert('a+b & Zoë')</script>";
            app.sender()
                    .signed(
                            "/webhooks/booqr",
                            App.SECRET,
                            Sender.gzip(markup.getBytes(UTF_8)),
                            "Content-Type",
                            "text/html",
                            "Content-Encoding",
                            "gzip");
            app.sender().deliver("other", "x");

            List<Integer> found = app.sender()
                    .json("/actuator/webhooks/events?text=" + URLEncoder.encode("a+b & Zoë", UTF_8))
                    .read("events[*].number");
            HttpResponse<String> file = app.sender().get("/actuator/webhooks/events/" + found.get(0) + "/body");

            assertThat(found).hasSize(1);
            assertThat(file.body()).isEqualTo(markup);
            assertThat(file.headers().firstValue("Content-Type")).contains("application/octet-stream");
            assertThat(file.headers().firstValue("Content-Disposition").orElseThrow())
                    .startsWith("attachment");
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
                    .isIn(403, 415);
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
