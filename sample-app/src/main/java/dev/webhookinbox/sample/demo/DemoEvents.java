package dev.webhookinbox.sample.demo;

import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.HexFormat;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.UUID;

/** Made-up events in the shapes that the five providers document. */
final class DemoEvents {

    private static final List<String> PROPERTIES =
            List.of("Harbour Loft", "Pine Cabin", "Old Mill Suite", "Dune House");

    private final Random random = new Random();

    Event next() {
        return switch (random.nextInt(7)) {
            case 0, 1 -> booqr();
            case 2 -> reservation();
            case 3 -> headout();
            case 4 -> checkout();
            case 5 -> alarm();
            default -> new Event("booqr", envelope("door.unlocked", "{\"door\":{\"id\":\"" + id("door_") + "\"}}"));
        };
    }

    Event refund() {
        return new Event("swiftguest", envelope("payment.refunded", """
                {"object":{"id":"%s","total":{"amount":%d,"currency":"EUR"}}}""".formatted(
                        id("pay_"), 1000 * (2 + random.nextInt(60)))));
    }

    private Event booqr() {
        String status = pick("confirmed", "confirmed", "completed", "cancelled");
        return new Event("booqr", envelope("booking." + status, """
                {"booking":{"id":"bk-%d","guestName":"Guest %1$d","status":"%s","totalPrice":2500}}""".formatted(
                        100 + random.nextInt(40), status.toUpperCase(Locale.ROOT))));
    }

    private Event reservation() {
        String status = pick("created", "updated", "checked_in", "checked_out");
        return new Event(
                "swiftguest", envelope("reservation." + status, """
                {"object":{"id":"res_%d","status":"%s","nights":4,"guest":{"first_name":"Guest","last_name":"%1$d"}}}""".formatted(200 + random.nextInt(40), status)));
    }

    private Event headout() {
        return new Event("headout", """
                {"bookingId":%d,"status":"%s","eventTimestamp":"%s"}""".formatted(
                48_000 + random.nextInt(40), pick("PENDING", "COMPLETED", "CANCELLED"), now().replace("Z", "")));
    }

    private Event checkout() {
        return new Event("checkyout", """
                {"event_id":"%s","event":"checkout","device_id":"%s","property_name":"%s","timestamp":"%s","source":"checkyout"}""".formatted(
                UUID.randomUUID(), UUID.randomUUID(), PROPERTIES.get(random.nextInt(PROPERTIES.size())), now()));
    }

    private Event alarm() {
        return new Event("chekt", envelope("alarm.created", """
                {"alarm_id":"A-%d","priority":"%s","trigger":"motion","device_id":"%s","location":"%s"}""".formatted(
                10_000 + random.nextInt(9000), pick("HIGH", "LOW"), id("dev_"), pick("Main entrance", "Garage"))));
    }

    private String envelope(String type, String data) {
        return "{\"id\":\"%s\",\"type\":\"%s\",\"created_at\":\"%s\",\"data\":%s}"
                .formatted(id("evt_"), type, now(), data);
    }

    private String id(String prefix) {
        return prefix + HexFormat.of().toHexDigits(random.nextLong()).substring(4);
    }

    private String pick(String... choices) {
        return choices[random.nextInt(choices.length)];
    }

    private static String now() {
        return Instant.now().truncatedTo(ChronoUnit.SECONDS).toString();
    }

    record Event(String provider, String body) {}
}
