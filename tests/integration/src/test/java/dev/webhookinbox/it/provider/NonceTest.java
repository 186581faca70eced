package dev.webhookinbox.it.provider;

import static org.assertj.core.api.Assertions.assertThat;

import dev.webhookinbox.it.support.App;
import dev.webhookinbox.it.support.Db;
import dev.webhookinbox.it.support.Engine;
import dev.webhookinbox.it.support.Sender;
import java.time.Instant;
import java.util.UUID;
import java.util.function.ToIntFunction;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestInstance;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** A signature that does not cover the body lets one request in, however often that is sent, and no other. */
@TestInstance(TestInstance.Lifecycle.PER_CLASS)
class NonceTest {

    private final Db db = Engine.POSTGRESQL.create();

    @AutoClose
    private final App app = App.with().on(db).yaml("""
                    webhooks.providers:
                      mercado-pago: { secret: %1$s }
                      mailgun: { secret: %1$s }
                      no-variant: { preset: mailgun, secret: %1$s, event: { variant: "{/absent}" } }
                      no-id: { preset: mailgun, secret: %1$s, event: { id: "{/absent}", body-hash-fallback: false } }
                      several: { preset: mailgun, secret: %1$s, event: { items: "/list/*", id: "{/n}" } }
                    """.formatted(App.SECRET)).start();

    /** Sends any JSON fields under one signature. It is both Mailgun's and Mercado Pago's, and gives the status. */
    private ToIntFunction<String> signedOnce(String provider) {
        String nonce = UUID.randomUUID().toString();
        long now = Instant.now().getEpochSecond();
        String inBody = "\"signature\":{\"timestamp\":\"%d\",\"token\":\"%s\",\"signature\":\"%s\"}"
                .formatted(now, nonce, Sender.hmac(App.SECRET, now + nonce));
        String inHeader = "ts=" + now + ",v1=" + Sender.hmac(App.SECRET, "request-id:" + nonce + ";ts:" + now + ";");
        return fields -> app.sender()
                .post(
                        "/webhooks/" + provider,
                        "{" + inBody + "," + fields + "}",
                        "X-Request-Id",
                        nonce,
                        "X-Signature",
                        inHeader)
                .statusCode();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            mercado-pago | "action":"order.processed","data":{"id":"first","version":3}
            mercado-pago | "action":"order.refunded","data":{"id":"first"}
            mercado-pago | "action":"update","id":"77","status":"first"
            mailgun      | "event-data":{"id":"first","event":"opened","timestamp":1}
            no-variant   | "event-data":{"id":"m","event":"first","timestamp":1}
            no-id        | "event-data":{"event":"first"}
            """)
    void aRetryGetsInAfterOur503AndIsThenADuplicate(String provider, String fields) {
        ToIntFunction<String> send = signedOnce(provider);
        int before = app.eventsOf(provider).size();

        db.jdbc().execute("alter table webhook_event add constraint outage check (false) not valid");
        int duringTheOutage = send.applyAsInt(fields);
        db.jdbc().execute("alter table webhook_event drop constraint outage");

        assertThat(duringTheOutage).isEqualTo(503);
        assertThat(send.applyAsInt(fields)).isEqualTo(200);
        assertThat(send.applyAsInt(fields)).isEqualTo(200);
        assertThat(send.applyAsInt(fields.replace("first", "forged"))).isEqualTo(401);
        assertThat(app.eventsOf(provider)).hasSize(before + 1);
    }

    @Test
    void aSignatureThatAnEarlierReleaseTookCannotBringAnotherVariant() {
        ToIntFunction<String> send = signedOnce("mercado-pago");
        String fields = "\"action\":\"update\",\"id\":\"88\",\"status\":\"opened\"";
        db.jdbc().update("delete from webhook_nonce");
        assertThat(send.applyAsInt(fields)).isEqualTo(200);
        int stored = app.eventsOf("mercado-pago").size();
        // 0.2.0 recorded the variant neither with the nonce nor with the event.
        assertThat(
                        db.jdbc()
                                .update(
                                        "delete from webhook_nonce where event_key not in (select event_key from webhook_event)"))
                .isEqualTo(1);
        db.jdbc().update("update webhook_event set trace = null");

        assertThat(send.applyAsInt(fields.replace("opened", "closed"))).isEqualTo(200);
        assertThat(send.applyAsInt(fields)).isEqualTo(200);
        assertThat(app.eventsOf("mercado-pago")).hasSize(stored);
    }

    @Test
    void noEventCanBeAddedToTheOnesThatTheSignatureCameWith() {
        ToIntFunction<String> send = signedOnce("several");

        assertThat(send.applyAsInt("\"list\":[{\"n\":1}]")).isEqualTo(200);
        assertThat(send.applyAsInt("\"list\":[{\"n\":1}]")).isEqualTo(200);
        assertThat(send.applyAsInt("\"list\":[{\"n\":1},{\"n\":2}]")).isEqualTo(401);
        assertThat(app.eventsOf("several")).hasSize(1);
    }

    @Test
    void aNonceThatIsPurgedDuringItsCheckAsksForARetry() {
        ToIntFunction<String> send = signedOnce("mercado-pago");
        // The insert meets a row, which the query after it does not find.
        db.jdbc().execute("""
                create function purged() returns trigger language plpgsql as 'begin raise unique_violation; end';
                create trigger purged before insert on webhook_nonce execute function purged()""");
        int duringThePurge = send.applyAsInt("\"id\":5");
        db.jdbc().execute("drop trigger purged on webhook_nonce");

        assertThat(duringThePurge).isEqualTo(503);
        assertThat(send.applyAsInt("\"id\":5")).isEqualTo(200);
    }
}
