package dev.webhookinbox.benchmark;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.webhookinbox.benchmark.receiver.ReceiverApplication;
import java.security.GeneralSecurityException;
import java.util.HexFormat;
import java.util.List;
import java.util.UUID;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import javax.crypto.Mac;
import javax.crypto.spec.SecretKeySpec;

/** Unique, signed BOOQR requests. They are made before the clock starts. */
final class Requests {

    private Requests() {}

    static String body(String id) {
        return """
                {"id":"evt_%1$s","type":"booking.confirmed","created_at":"2026-02-16T12:00:00Z","tenant_id":"t-4f6a8b9c",\
                "data":{"booking":{"id":"%1$s","guestName":"Guest 100","guestEmail":"guest@example.com","objectId":"o-3c5e4f6a",\
                "startTime":"2026-02-17T10:00:00Z","endTime":"2026-02-17T11:00:00Z","status":"CONFIRMED","totalPrice":2500}}}""".formatted(id);
    }

    /** The tenants send in rotation. With 0, the URL names none. */
    static List<byte[]> of(int count, int tenants) throws GeneralSecurityException {
        return of(count, i -> UUID.randomUUID().toString(), i -> tenants == 0 ? "" : "/t%05d".formatted(i % tenants));
    }

    static List<byte[]> of(int count, IntFunction<String> id, IntFunction<String> endOfPath)
            throws GeneralSecurityException {
        Mac mac = Mac.getInstance("HmacSHA256");
        mac.init(new SecretKeySpec(ReceiverApplication.SECRET.getBytes(UTF_8), "HmacSHA256"));
        return IntStream.range(0, count)
                .mapToObj(i -> {
                    String body = body(id.apply(i));
                    return bytes(
                            "POST /webhooks/booqr" + endOfPath.apply(i) + " HTTP/1.1",
                            "Host: localhost",
                            "Content-Type: application/json",
                            "X-BOOQR-Signature: " + HexFormat.of().formatHex(mac.doFinal(body.getBytes(UTF_8))),
                            "Content-Length: " + body.length(),
                            "",
                            body);
                })
                .toList();
    }

    /** Tells a receiver with the profile {@code slow} how long its listener takes from now on. */
    static List<byte[]> listenerTime(int millis) {
        return List.of(
                bytes("POST /listener-millis/" + millis + " HTTP/1.1", "Host: localhost", "Content-Length: 0", "", ""));
    }

    private static byte[] bytes(String... lines) {
        return String.join("\r\n", lines).getBytes(UTF_8);
    }
}
