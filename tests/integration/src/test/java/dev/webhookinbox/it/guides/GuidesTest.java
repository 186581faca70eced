package dev.webhookinbox.it.guides;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.sun.net.httpserver.HttpServer;
import dev.webhookinbox.WebhookStatus;
import dev.webhookinbox.it.support.App;
import dev.webhookinbox.it.support.Db;
import dev.webhookinbox.it.support.Engine;
import dev.webhookinbox.it.support.Library;
import dev.webhookinbox.it.support.Page;
import dev.webhookinbox.it.support.Sender;
import dev.webhookinbox.it.support.Waiting;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.time.Instant;
import java.util.Base64;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.springframework.boot.test.system.CapturedOutput;
import org.springframework.boot.test.system.OutputCaptureExtension;

/** Runs the guides that have no test of their own in their text. */
@ExtendWith(OutputCaptureExtension.class)
@Tag("slow")
class GuidesTest {

    private static final String SECRET = "whsec_from-the-guide";

    private final Db db = Db.inMemory();

    private App.Builder guide(String name, Class<?>... beans) {
        return Page.at("docs/guides/" + name + ".md").application(db, beans).set("STRIPE_WEBHOOK_SECRET=" + SECRET);
    }

    private static void stripe(App app, String path, String id, String type, String object) {
        String body = "{\"id\":\"%s\",\"type\":\"%s\",\"data\":{\"object\":%s}}".formatted(id, type, object);
        long now = Instant.now().getEpochSecond();
        assertThat(app.sender()
                        .post(
                                path,
                                body,
                                "Stripe-Signature",
                                "t=" + now + ",v1=" + Sender.hmac(SECRET, now + "." + body))
                        .statusCode())
                .isEqualTo(200);
    }

    @Test
    void onALaptopATunnelReachesTheWebhooksAndNotTheDashboard(CapturedOutput output) {
        try (App app = guide("laptop", WebhookPrinter.class)
                .using(Library.ACTUATOR)
                .set(
                        "spring.profiles.active=local",
                        "management.server.port=0",
                        "TWILIO_AUTH_TOKEN=twilio-token",
                        "TUNNEL_URL=https://tunnel.example.com")
                .start()) {
            byte[] signature = Sender.mac(
                    "HmacSHA1",
                    "twilio-token".getBytes(UTF_8),
                    "https://tunnel.example.com/webhooks/twilioBodyHiMessageSidSM1".getBytes(UTF_8));

            stripe(app, "/webhooks/stripe", "evt_1", "charge.succeeded", "{}");
            app.sender()
                    .post(
                            "/webhooks/twilio",
                            "MessageSid=SM1&Body=Hi",
                            "X-Twilio-Signature",
                            Base64.getEncoder().encodeToString(signature));
            app.awaitNothingPending();

            assertThat(output).contains("stripe sent charge.succeeded: {", "twilio sent");
            assertThat(app.sender().get("/actuator/webhooks/dashboard").statusCode())
                    .isEqualTo(404);
            assertThat(new Sender(Integer.parseInt(app.property("local.management.port")))
                            .get("/actuator/webhooks/dashboard")
                            .statusCode())
                    .isEqualTo(200);
        }
    }

    @Test
    void afterAMigrationTheOldUrlWorksAndWhatTheOldCodeHandledDoesNotRunAgain() {
        try (App app = guide("migrating", Invoices.class).start()) {
            db.jdbc().update("insert into account values ('cus_1', 1)");
            db.jdbc().update("insert into processed_event values ('evt_old')");

            Stream.of("evt_old", "evt_new", "evt_new")
                    .forEach(id -> stripe(app, "/api/hooks/stripe", id, "invoice.paid", "{\"customer\":\"cus_1\"}"));

            assertThat(Stream.of("evt_old", "evt_new").map(app::awaitErrors)).containsOnly(List.of());
            assertThat(db.count("account where months = 2")).isOne();
            assertThat(db.count("processed_event")).isEqualTo(2);
        }
    }

    @Test
    void aSlowServiceIsCalledAgainWithTheSameKeyUnlessThatIsPointless() throws IOException {
        List<String> calls = new CopyOnWriteArrayList<>();
        HttpServer warehouse = HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 0);
        warehouse.createContext("/orders", exchange -> {
            String key = exchange.getRequestHeaders().getFirst("Idempotency-Key");
            exchange.sendResponseHeaders(key.equals("unknown") ? 404 : calls.contains(key) ? 204 : 429, -1);
            calls.add(key);
            exchange.close();
        });
        warehouse.start();
        try (App app = guide("slow-service", Shipping.class)
                .set("warehouse.url=http://127.0.0.1:" + warehouse.getAddress().getPort())
                .start()) {
            Stream.of("busy", "unknown")
                    .forEach(id -> stripe(
                            app,
                            "/webhooks/stripe",
                            id,
                            "checkout.session.completed",
                            "{\"client_reference_id\":\"7\"}"));

            assertThat(app.awaitErrors("unknown")).singleElement().asString().contains("does not know the order 7");
            Waiting.briefly()
                    .until(() ->
                            !app.event("busy").listeners().get(0).attempts().isEmpty());
            app.inbox().retry(app.event("busy").summary().number());
            app.awaitStatus("busy", WebhookStatus.DONE);

            Waiting.briefly()
                    .untilAsserted(() -> assertThat(calls).containsExactlyInAnyOrder("busy", "busy", "unknown"));
        } finally {
            warehouse.stop(0);
        }
    }

    @Test
    void inProductionADeadEventRaisesAnAlert(CapturedOutput log) {
        Db postgres = Engine.POSTGRESQL.create();
        try (App app = guide("production", Alerts.class, Invoices.class)
                .using(Library.ACTUATOR)
                .without("spring.datasource.url")
                .without("spring.datasource.username")
                .set(
                        "DATABASE_URL=" + postgres.url(),
                        "DATABASE_USER=" + postgres.user(),
                        "DATABASE_PASSWORD=",
                        "management.server.port=0",
                        "management.server.address=127.0.0.1")
                .start()) {
            stripe(app, "/webhooks/stripe", "evt_1", "invoice.paid", "{}");
            long number = app.awaitStatus("evt_1", WebhookStatus.DEAD).summary().number();

            Waiting.briefly()
                    .untilAsserted(() ->
                            assertThat(log).contains("Webhook number " + number + " from stripe needs attention"));
            assertThat(postgres.count("webhook_event")).isOne();
        }
    }
}
