package dev.webhookinbox.benchmark;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.webhookinbox.benchmark.receiver.ReceiverApplication;
import java.security.GeneralSecurityException;
import java.util.HexFormat;
import java.util.List;
import java.util.UUID;
import java.util.stream.Stream;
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

    static List<byte[]> of(int count) throws GeneralSecurityException {
        Mac mac = Mac.getInstance("HmacSHA256");
        mac.init(new SecretKeySpec(ReceiverApplication.SECRET.getBytes(UTF_8), "HmacSHA256"));
        return Stream.generate(() -> body(UUID.randomUUID().toString()))
                .limit(count)
                .map(body -> String.join(
                                "\r\n",
                                "POST /webhooks/booqr HTTP/1.1",
                                "Host: localhost",
                                "Content-Type: application/json",
                                "X-BOOQR-Signature: " + HexFormat.of().formatHex(mac.doFinal(body.getBytes(UTF_8))),
                                "Content-Length: " + body.length(),
                                "",
                                body)
                        .getBytes(UTF_8))
                .toList();
    }
}
