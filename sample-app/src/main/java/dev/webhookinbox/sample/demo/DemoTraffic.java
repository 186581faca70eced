package dev.webhookinbox.sample.demo;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.webhookinbox.sample.BooqrApi;
import java.security.GeneralSecurityException;
import java.time.Instant;
import java.util.Deque;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentLinkedDeque;
import javax.crypto.Mac;
import javax.crypto.spec.SecretKeySpec;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.springframework.boot.autoconfigure.condition.ConditionalOnBooleanProperty;
import org.springframework.boot.context.event.ApplicationReadyEvent;
import org.springframework.context.event.EventListener;
import org.springframework.core.env.Environment;
import org.springframework.http.MediaType;
import org.springframework.scheduling.annotation.Scheduled;
import org.springframework.stereotype.Component;
import org.springframework.web.client.RestClient;

/** Sends this application signed webhooks, with a duplicate, a refund and a forgery among them now and then. */
@Component
@ConditionalOnBooleanProperty("demo")
class DemoTraffic implements BooqrApi {

    private static final int REMEMBERED = 100;

    private static final Logger log = LoggerFactory.getLogger(DemoTraffic.class);

    private final DemoEvents events = new DemoEvents();
    private final RestClient http = RestClient.create();
    private final Environment environment;
    private final Deque<String> booqrEvents = new ConcurrentLinkedDeque<>();
    private int round;

    DemoTraffic(Environment environment) {
        this.environment = environment;
    }

    @EventListener(ApplicationReadyEvent.class)
    void announce() {
        log.info("Demo traffic is on. Watch it at {}/actuator/webhooks/dashboard", origin());
    }

    @Scheduled(initialDelay = 500, fixedDelay = 700)
    void send() {
        DemoEvents.Event event = round % 15 == 2 ? events.refund() : events.next();
        String secret = environment.getRequiredProperty("webhooks.providers." + event.provider() + ".secret");
        if (event.provider().equals("booqr")) {
            booqrEvents.add(event.body());
            if (booqrEvents.size() > REMEMBERED) {
                booqrEvents.removeFirst();
            }
            if (round % 4 == 1) {
                round++;
                return; // Lost on the way, for the backfill to find.
            }
        }
        post(event, round % 40 == 4 ? "a-guessed-secret" : secret);
        if (round++ % 6 == 0) {
            post(event, secret);
        }
    }

    @Override
    public List<String> recentEvents() {
        return List.copyOf(booqrEvents);
    }

    private void post(DemoEvents.Event event, String secret) {
        String body = event.body();
        String now = Long.toString(Instant.now().getEpochSecond());
        String path = "/webhooks/{provider}" + (event.provider().equals("headout") ? "?token={secret}" : "");
        Map<String, String> headers = switch (event.provider()) {
            case "booqr" -> Map.of("X-BOOQR-Signature", hmac(secret, body));
            case "checkyout" -> Map.of("X-CheckYout-Signature", hmac(secret, body));
            case "chekt" -> Map.of("X-CHeKT-Timestamp", now, "X-CHeKT-Signature", hmac(secret, now + "." + body));
            case "swiftguest" ->
                Map.of(
                        "SwiftGuest-Signature",
                        "t=" + now + ",v1=" + hmac(secret, now + "." + body),
                        "SwiftGuest-Request-Id",
                        "req_" + round);
            default -> Map.of();
        };
        http.post()
                .uri(origin() + path, event.provider(), secret)
                .contentType(MediaType.APPLICATION_JSON)
                .headers(request -> headers.forEach(request::set))
                .body(body.getBytes(UTF_8))
                .exchange((request, response) -> response.getStatusCode());
    }

    private String origin() {
        return "http://127.0.0.1:" + environment.getProperty("local.server.port");
    }

    private static String hmac(String secret, String content) {
        try {
            Mac mac = Mac.getInstance("HmacSHA256");
            mac.init(new SecretKeySpec(secret.getBytes(UTF_8), "HmacSHA256"));
            return HexFormat.of().formatHex(mac.doFinal(content.getBytes(UTF_8)));
        } catch (GeneralSecurityException e) {
            throw new IllegalStateException("Every JDK has HmacSHA256", e);
        }
    }
}
