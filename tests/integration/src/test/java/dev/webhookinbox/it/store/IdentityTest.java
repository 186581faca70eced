package dev.webhookinbox.it.store;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.webhookinbox.it.support.App;
import dev.webhookinbox.it.support.Db;
import java.nio.charset.Charset;
import java.util.List;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Which requests are one event when a charset or a preset changes how their ids are read. */
class IdentityTest {

    private static final Charset SHIFT_JIS = Charset.forName("Shift_JIS");
    private static final Db DB = Db.inMemory();

    @AutoClose
    static final App BEFORE = application()
            .set("webhooks.providers.mercado-pago.event.id={/id}:{/action?}:{/data/id?}")
            .start();

    @AutoClose
    static final App NOW = application()
            .set(
                    "webhooks.providers.gateway.charset=Shift_JIS",
                    "webhooks.providers.erased.charset=Shift_JIS",
                    "webhooks.providers.buildkite.charset=windows-1252")
            .start();

    private static App.Builder application() {
        return App.with().on(DB).yaml("""
                webhooks.providers:
                  gateway: { allow-unsigned: true, event: { id: "{header:Id} | {/id}", variant: "{header:X-Event}:{/name} | {header:X-Event}{has:/id}" } }
                  erased: { allow-unsigned: true, event.id: "{/id}" }
                  plain: { allow-unsigned: true, methods: [GET, POST], event: { id: "{/id}", items: "/rows/*" } }
                  buildkite: { preset: buildkite, allow-unsigned: true }
                  hubspot: { preset: hubspot, allow-unsigned: true, public-url: "https://hooks.example.com/hubspot" }
                  mercado-pago: { preset: mercado-pago, allow-unsigned: true, event.body-hash-fallback: true }
                """);
    }

    /** How many events the request adds. */
    private static int send(App to, String provider, byte[] body, String... headers) {
        int before = NOW.eventsOf(provider).size();
        assertThat(to.sender()
                        .call("POST", "/webhooks/" + provider, body, headers)
                        .statusCode())
                .isEqualTo(200);
        return NOW.eventsOf(provider).size() - before;
    }

    @ParameterizedTest
    @ValueSource(strings = {"{\"id\":\"7\"}", "{\"name\":\"あ\"}", "{\"name\":\"表\"}"})
    void aCharsetDoesNotMergeVariantsThatHaveOneBody(String text) {
        byte[] body = text.getBytes(SHIFT_JIS);
        String id = "now" + text.hashCode();

        assertThat(List.of("paid", "refunded", "paid", "refunded").stream()
                        .map(event -> send(NOW, "gateway", body, "Id", id, "X-Event", event)))
                .containsExactly(1, 1, 0, 0);
    }

    @ParameterizedTest
    @ValueSource(strings = {"{\"name\":\"あ\"}", "{\"name\":\"表\"}", "{\"id\":\"あ\"}"})
    void aVariantFromBeforeTheCharsetStopsItsRetryAndNoOtherVariant(String text) {
        byte[] body = text.getBytes(SHIFT_JIS);
        String id = text.contains("id") ? "" : "before" + text.hashCode();
        send(BEFORE, "gateway", body, "Id", id, "X-Event", "paid");

        assertThat(send(NOW, "gateway", body, "Id", id, "X-Event", "paid")).isZero();
        assertThat(send(NOW, "gateway", body, "Id", id, "X-Event", "refunded")).isOne();
    }

    @Test
    void aCharsetDoesNotMergeEventsWhoseVariantHasNoValue() {
        byte[] body = "{\"event\":\"cluster_token.registration_blocked\"}".getBytes(UTF_8);

        assertThat(send(NOW, "buildkite", body) + send(NOW, "buildkite", body)).isEqualTo(2);
    }

    @Test
    void theHashOfAnErasedBodyStopsItsRetryAfterTheCharsetIsSet() {
        byte[] body = "{\"id\":\"e1\",\"name\":\"表\"}".getBytes(SHIFT_JIS);
        send(BEFORE, "erased", body);
        DB.jdbc().update("update webhook_event set body = null where provider = 'erased'");

        assertThat(send(NOW, "erased", body)).isZero();
    }

    @Test
    void aReplacementCharacterThatTheSenderWroteIsPartOfTheId() {
        assertThat(send(NOW, "plain", "{\"id\":\"a\uFFFD\",\"attempt\":1}".getBytes(UTF_8)))
                .isOne();
        assertThat(send(NOW, "plain", "{\"id\":\"a\uFFFD\",\"attempt\":2}".getBytes(UTF_8)))
                .isZero();
    }

    @Test
    void garbledIdsOfItemsAndOfQueriesAreToldApartByTheirOtherFields() {
        int before = NOW.eventsOf("plain").size();

        send(NOW, "plain", "{\"rows\":[{\"id\":\"bü\",\"n\":1},{\"id\":\"bö\",\"n\":2}]}".getBytes(ISO_8859_1));
        NOW.sender().get("/webhooks/plain?id=c%FC&n=1");
        NOW.sender().get("/webhooks/plain?id=c%F6&n=2");

        assertThat(NOW.eventsOf("plain")).hasSize(before + 4);
    }

    @Test
    void aMercadoPagoOrderThatWasStoredUnderItsHashStopsItsRetry() {
        byte[] body = "{\"action\":\"order.processed\",\"data\":{\"id\":\"ORD1\",\"version\":3}}".getBytes(UTF_8);

        assertThat(send(BEFORE, "mercado-pago", body)).isOne();
        assertThat(send(NOW, "mercado-pago", body)).isZero();
    }

    @Test
    void aRecordCanEnterAHubSpotWorkflowTwice() {
        byte[] body = "{\"objectType\":\"DEAL\",\"objectId\":1}".getBytes(UTF_8);

        assertThat(send(NOW, "hubspot", body) + send(NOW, "hubspot", body)).isEqualTo(2);
    }
}
