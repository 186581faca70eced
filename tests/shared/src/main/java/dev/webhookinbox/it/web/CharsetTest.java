package dev.webhookinbox.it.web;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.webhookinbox.WebhookEvent;
import dev.webhookinbox.WebhookListener;
import dev.webhookinbox.WebhookPayload;
import dev.webhookinbox.WebhookQuery;
import dev.webhookinbox.WebhookStatus;
import dev.webhookinbox.WebhookSubmission;
import dev.webhookinbox.WebhookSummary;
import dev.webhookinbox.it.support.App;
import dev.webhookinbox.it.support.Db;
import dev.webhookinbox.it.support.Library;
import java.nio.charset.Charset;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.springframework.boot.test.system.CapturedOutput;
import org.springframework.boot.test.system.OutputCaptureExtension;

/** A provider's charset, from a receiver that has the setting to a worker that does not. */
@ExtendWith(OutputCaptureExtension.class)
@Tag("slow")
class CharsetTest {

    private static final Charset SHIFT_JIS = Charset.forName("Shift_JIS");
    private static final Db DB = Db.inMemory();

    private static final String PROVIDERS = """
            webhooks.providers:
              gateway: { allow-unsigned: true, charset: Shift_JIS, methods: [GET, POST], event.id: "{/id}", ordering.key: "{/name}" }
              rows: { allow-unsigned: true, charset: Shift_JIS, event: { id: "{/id}", items: "/*" } }
              inside: { secret: a-long-secret, charset: Shift_JIS, signature: { algorithm: token, value: "{/token}" }, event.id: "{/id}" }
            """;

    @AutoClose
    static final App RECEIVER = showing(App.with())
            .on(DB)
            .yaml(PROVIDERS)
            .set("webhooks.dispatch.enabled=false")
            .start();

    @AutoClose
    static final App WORKER = App.with(Names.class)
            .on(DB)
            .set("spring.main.web-application-type=none")
            .start();

    private static App.Builder showing(App.Builder settings) {
        return settings.using(Library.ACTUATOR).set("management.endpoints.web.exposure.include=webhooks");
    }

    private static void send(String provider, byte[] body, String... headers) {
        assertThat(RECEIVER.sender()
                        .signed("/webhooks/" + provider, App.SECRET, body, headers)
                        .statusCode())
                .isEqualTo(200);
    }

    private static Seen seenBy(App worker, String id) {
        worker.awaitStatus(id, WebhookStatus.DONE);
        return worker.bean(Names.class).seen.get(id);
    }

    private static String shownBy(App app, String id) {
        return app.sender()
                .json("/actuator/webhooks/events/" + app.event(id).summary().number())
                .read("$.body");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            表1 | 注文 | ソ能 | {"id":"表1","type":"注文","name":"ソ能"}
            表2 | 注文 | ソ能 | <e><id>表2</id><type>注文</type><name>ソ能</name></e>
            表3 | 注文 | ソ能 | id=表3&type=注文&name=ソ能
            ﾆｼ  | x    | ﾅｶﾆｼ | {"id":"ﾆｼ","type":"x","name":"ﾅｶﾆｼ"}
            """)
    void itHoldsWhereverTheBodyIsRead(String id, String type, String name, String body) {
        send("gateway", body.getBytes(SHIFT_JIS));

        assertThat(seenBy(WORKER, id)).isEqualTo(new Seen(type, name, body));
        assertThat(shownBy(RECEIVER, id)).isEqualTo(body);
        assertThat(RECEIVER.event(id).body()).isEqualTo(body.getBytes(SHIFT_JIS));
        assertThat(RECEIVER.inbox().find(WebhookQuery.all().text(name), 10))
                .extracting(WebhookSummary::id)
                .contains(id);
    }

    @Test
    void orderingKeysThatUtf8WouldGarbleAlikeStayApart() {
        send("gateway", "{\"id\":\"k1\",\"type\":\"x\",\"name\":\"あ\"}".getBytes(SHIFT_JIS));
        send("gateway", "{\"id\":\"k2\",\"type\":\"x\",\"name\":\"い\"}".getBytes(SHIFT_JIS));
        send("gateway", "{\"id\":\"k3\",\"type\":\"x\",\"name\":\"い\"}".getBytes(UTF_8));

        assertThat(orderingKeyOf("k2")).isEqualTo(orderingKeyOf("k3")).isNotEqualTo(orderingKeyOf("k1"));
    }

    private static String orderingKeyOf(String id) {
        return DB.jdbc()
                .queryForObject(
                        "select max(ordering_key) from webhook_job where event_seq = ?",
                        String.class,
                        RECEIVER.event(id).summary().number());
    }

    @Test
    void itHoldsForTheEscapesOfAFormAndOfAQuery() {
        send("gateway", "id=form&type=x&name=%83e%83X%83g".getBytes(UTF_8));
        RECEIVER.sender().get("/webhooks/gateway?id=query&type=x&name=%83e%83X%83g");

        assertThat(seenBy(WORKER, "form").name()).isEqualTo("テスト");
        assertThat(seenBy(WORKER, "query").name()).isEqualTo("テスト");
    }

    /** In UTF-8, the degree sign is also valid Shift JIS. */
    @Test
    void whatTheInboxRewritesIsNotDecodedTwice() {
        send("rows", "[{\"id\":\"item\",\"type\":\"x\",\"name\":\"20°\"}]".getBytes(SHIFT_JIS));
        send("inside", "id=masked&type=x&name=20°&token=a-long-secret".getBytes(SHIFT_JIS));
        send("inside", "<e id='xml' type='x' name='ﾆｼ' token='a-long-secret'/>".getBytes(SHIFT_JIS));

        assertThat(seenBy(WORKER, "item").name()).isEqualTo("20°");
        assertThat(seenBy(WORKER, "masked").name()).isEqualTo("20°");
        assertThat(seenBy(WORKER, "xml").name()).isEqualTo("ﾆｼ");
    }

    @Test
    void aSubmittedEventIsADuplicateOfItsWebhook() {
        String body = "{\"id\":\"20°\",\"type\":\"x\",\"name\":\"90°\"}";

        RECEIVER.inbox().submit(WebhookSubmission.of("gateway", body));
        RECEIVER.inbox().submit(WebhookSubmission.of("gateway", body.getBytes(SHIFT_JIS)));
        send("gateway", body.getBytes(SHIFT_JIS));

        assertThat(seenBy(WORKER, "20°").name()).isEqualTo("90°");
        assertThat(RECEIVER.eventsOf("gateway"))
                .filteredOn(event -> event.id().startsWith("20"))
                .hasSize(1);
    }

    @Test
    void withoutItTheWarningNamesTheKeyAndASenderCannotChoose(CapturedOutput log) {
        byte[] body = "{\"id\":\"unset\",\"type\":\"x\",\"name\":\"あ\"}".getBytes(SHIFT_JIS);

        send("booqr", body, "X-Assumed-Charset", "Shift_JIS");

        assertThat(seenBy(WORKER, "unset").name()).isEqualTo("\uFFFD\uFFFD");
        assertThat(log).containsPattern("webhook unset from 'booqr'.*Set webhooks.providers.booqr.charset");
    }

    @Test
    void withoutItIdsThatAreGarbledAlikeAreStillTwoEvents() {
        for (String id : List.of("twinあ", "twinい", "twinあ", "twinい")) {
            send(
                    "booqr",
                    "{\"id\":\"%s\",\"type\":\"x\",\"name\":\"\"}".formatted(id).getBytes(SHIFT_JIS));
        }

        assertThat(RECEIVER.eventsOf("booqr"))
                .filteredOn(event -> event.id().startsWith("twin"))
                .hasSize(2);
    }

    @Test
    void settingItLaterMendsWhatIsStored() {
        Db db = Db.inMemory();
        String body = "{\"name\":\"表\"}";
        App.Builder settings = showing(App.with(Names.class))
                .on(db)
                .set("webhooks.providers.booqr.event.id={header:Id}", "webhooks.providers.booqr.event.type=x");
        try (App before = settings.start()) {
            before.sender().signed("/webhooks/booqr", App.SECRET, body.getBytes(SHIFT_JIS), "Id", "late");
            assertThat(before.awaitErrors("late")).singleElement().asString().contains("booqr.charset");
        }

        try (App after =
                settings.set("webhooks.providers.booqr.charset=Shift_JIS").start()) {
            after.inbox().retry(after.event("late").summary().number());

            assertThat(seenBy(after, "late")).isEqualTo(new Seen("x", "表", body));
            assertThat(shownBy(after, "late")).isEqualTo(body);
        }
    }

    record Seen(String type, String name, String text) {}

    static class Names {

        private final Map<String, Seen> seen = new ConcurrentHashMap<>();

        @WebhookListener("*")
        void see(WebhookEvent event, @WebhookPayload("/name") String name, String text) {
            seen.put(event.id(), new Seen(event.type(), name, text));
        }
    }
}
