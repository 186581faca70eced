package dev.webhookinbox.benchmark.receiver;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.security.GeneralSecurityException;
import java.security.MessageDigest;
import java.util.HexFormat;
import javax.crypto.Mac;
import javax.crypto.spec.SecretKeySpec;
import org.springframework.beans.factory.ObjectProvider;
import org.springframework.context.annotation.Profile;
import org.springframework.http.ResponseEntity;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestBody;
import org.springframework.web.bind.annotation.RequestHeader;
import org.springframework.web.bind.annotation.RestController;
import tools.jackson.databind.json.JsonMapper;

/** The controller of the three contenders that do without the starter. */
@RestController
@Profile({"bare", "hand-written", "db-scheduler"})
class HandWrittenController {

    private final SecretKeySpec key = new SecretKeySpec(ReceiverApplication.SECRET.getBytes(UTF_8), "HmacSHA256");
    private final JsonMapper json;
    private final Inbox inbox;

    HandWrittenController(JsonMapper json, ObjectProvider<Inbox> inbox) {
        this.json = json;
        this.inbox = inbox.getIfAvailable(() -> (event, body) -> {});
    }

    @PostMapping("/webhooks/booqr")
    ResponseEntity<Void> receive(@RequestBody byte[] body, @RequestHeader("X-BOOQR-Signature") String signature)
            throws GeneralSecurityException {
        Mac mac = Mac.getInstance("HmacSHA256");
        mac.init(key);
        if (!MessageDigest.isEqual(mac.doFinal(body), HexFormat.of().parseHex(signature))) {
            return ResponseEntity.status(401).build();
        }
        inbox.accept(json.readValue(body, Event.class), body);
        return ResponseEntity.ok().build();
    }

    interface Inbox {
        void accept(Event event, byte[] body);
    }

    record Event(String id, String type, Data data) {}

    record Data(Effects.Booking booking) {}
}
