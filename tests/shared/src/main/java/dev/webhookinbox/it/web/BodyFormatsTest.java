package dev.webhookinbox.it.web;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.tuple;

import com.fasterxml.jackson.annotation.JsonProperty;
import dev.webhookinbox.WebhookEvent;
import dev.webhookinbox.WebhookFile;
import dev.webhookinbox.WebhookRejectedException;
import dev.webhookinbox.WebhookSummary;
import dev.webhookinbox.it.support.App;
import dev.webhookinbox.it.support.Recorder;
import dev.webhookinbox.it.support.Sender;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.math.BigDecimal;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.stream.Stream;
import java.util.zip.DeflaterInputStream;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.springframework.boot.test.system.CapturedOutput;
import org.springframework.boot.test.system.OutputCaptureExtension;

/** Compressed, multipart, XML and nested bodies, from the request to a listener's arguments. */
@ExtendWith(OutputCaptureExtension.class)
class BodyFormatsTest {

    private static final String MULTIPART = "multipart/form-data; boundary=\"----=b\"";

    @AutoClose
    static final App APP = App.with(Recorder.class)
            .set("webhooks.providers.booqr.max-body-size=100KB")
            .yaml("""
                    webhooks.providers:
                      before: { preset: booqr, secret: booqr-test-secret, signature.body: inflated }
                      nested: { preset: booqr, secret: booqr-test-secret, event: { id: "{/data/id}" } }
                      rows: { preset: booqr, secret: booqr-test-secret, event: { batch: /row/*, type: row } }
                      mailgun: { secret: mailgun-secret }
                      inside: { secret: "a secret&more", signature: { algorithm: token, value: "{/token}" }, event.id: "{/id}" }
                    """)
            .start();

    private static WebhookEvent received(String id) {
        return APP.bean(Recorder.class).awaitEvent(id);
    }

    private static int send(String provider, byte[] body, String... headers) {
        return APP.sender()
                .signed("/webhooks/" + provider, App.SECRET, body, headers)
                .statusCode();
    }

    private static byte[] bytes(String text) {
        return text.getBytes(UTF_8);
    }

    private static int sendSignedBeforeCompression(String provider, byte[] body) {
        return APP.sender()
                .call(
                        "POST",
                        "/webhooks/" + provider,
                        Sender.gzip(body),
                        "Content-Encoding",
                        "gzip",
                        "X-BOOQR-Signature",
                        Sender.hmac(App.SECRET, body))
                .statusCode();
    }

    @Test
    void aCompressedBodyIsRoutedAndBoundAndKeptAsItCame() {
        byte[] zipped = Sender.gzip(bytes(Sender.event("zipped", "Zoë")));

        assertThat(send("booqr", zipped, "Content-Encoding", "GZIP", "X-Inflated-Length", "1"))
                .isEqualTo(200);

        WebhookEvent event = received("zipped");
        assertThat(event.type()).isEqualTo("Zoë");
        assertThat(event.payload("/type", String.class)).isEqualTo("Zoë");
        assertThat(event.body()).isEqualTo(zipped);
    }

    @Test
    void deflateIsReadTooAndALabelOnAPlainBodyIsIgnored() throws IOException {
        byte[] deflated =
                new DeflaterInputStream(new ByteArrayInputStream(bytes(Sender.event("deflated", "x")))).readAllBytes();

        assertThat(send("booqr", deflated, "Content-Encoding", "deflate")).isEqualTo(200);
        assertThat(send("booqr", bytes(Sender.event("plain", "x")), "Content-Encoding", "gzip"))
                .isEqualTo(200);

        assertThat(Stream.of("deflated", "plain"))
                .allMatch(id -> received(id).payload("/id", String.class).equals(id));
    }

    @Test
    void aProviderSaysWhichBytesItSignsAndTheDiagnosisKnowsTheOtherCase(CapturedOutput log) {
        byte[] body = bytes(Sender.event("before", "x"));

        assertThat(sendSignedBeforeCompression("before", body)).isEqualTo(200);
        assertThat(sendSignedBeforeCompression("booqr", body)).isEqualTo(401);
        assertThat(send("before", Sender.gzip(body), "Content-Encoding", "gzip"))
                .isEqualTo(401);

        assertThat(received("before").type()).isEqualTo("x");
        assertThat(log).contains("set signature.body to inflated", "set signature.body to received");
    }

    @ParameterizedTest
    @CsvSource({"0, 200", "1, 413"})
    void theLimitIsOnTheInflatedBytes(int over, int status) {
        String event = Sender.event("limit" + over, "x");
        byte[] body = bytes(event + " ".repeat(100 * 1024 - event.length() + over));

        assertThat(send("booqr", Sender.gzip(body), "Content-Encoding", "gzip")).isEqualTo(status);
    }

    private static String part(String name, String value) {
        return "------=b\r\nContent-Disposition: form-data; name=\"" + name + "\"\r\n\r\n" + value + "\r\n";
    }

    record Mail(String sender, String bodyPlain, int attachmentCount) {}

    @Test
    void inboundMailIsVerifiedByItsFieldsAndHasItsFiles() {
        String now = Long.toString(Instant.now().getEpochSecond());
        String attached = "Content-Type: multipart/mixed; boundary=inner\r\n\r\n--inner\r\n\r\nHi\r\n--inner--";
        ByteArrayOutputStream body = new ByteArrayOutputStream();
        body.writeBytes(
                bytes(
                        part("sender", "a@example.com") + part("recipient", "in") + part("Message-Id", "<1>")
                                + part("body-plain", "Zoë\r\n😀")
                                + part("attachment-count", "2") + part("timestamp", now) + part("token", "t")
                                + part("signature", Sender.hmac("mailgun-secret", now + "t"))
                                + "------=b\r\nContent-Disposition: form-data; name=\"attachment-1\"; filename=\"Zoë.eml\"\r\nContent-Type: message/rfc822\r\n\r\n"
                                + attached
                                + "\r\n------=b\r\nContent-Disposition: form-data; name=\"attachment-2\"; filename*=UTF-8''%E6%97%A5.bin\r\n\r\n"));
        body.writeBytes(new byte[] {0, -1, '\r', '\n'});
        body.writeBytes(bytes("\r\n------=b--\r\n"));

        assertThat(APP.sender()
                        .call("POST", "/webhooks/mailgun", body.toByteArray(), "Content-Type", MULTIPART)
                        .statusCode())
                .isEqualTo(200);

        WebhookEvent event = received("<1>:in");
        assertThat(event.type()).isEqualTo("inbound");
        assertThat(event.payload(Mail.class)).isEqualTo(new Mail("a@example.com", "Zoë\r\n😀", 2));
        assertThat(event.files())
                .extracting(WebhookFile::name, WebhookFile::filename, WebhookFile::contentType, WebhookFile::content)
                .containsExactly(
                        tuple("attachment-1", "Zoë.eml", "message/rfc822", bytes(attached)),
                        tuple("attachment-2", "日.bin", null, new byte[] {0, -1, '\r', '\n'}));
    }

    @Test
    void aMultipartBodyThatBreaksOffIsNotTakenForAWholeOne() {
        assertThat(send("rows", bytes(part("id", "cut") + part("text", "half")), "Content-Type", MULTIPART))
                .isEqualTo(200);

        WebhookEvent event = received(
                APP.eventsOf("rows").get(APP.eventsOf("rows").size() - 1).id());
        assertThatThrownBy(() -> event.payload(Map.class)).isInstanceOf(WebhookRejectedException.class);
    }

    record Order(
            String id, BigDecimal total, @Nullable String note, List<Line> line, List<String> tags, Instant placedAt) {}

    record Line(String sku, int quantity) {}

    @Test
    void xmlIsRoutedAndBoundInItsDeclaredEncoding() {
        String xml = """
                <?xml version="1.0" encoding="ISO-8859-1"?>
                <o:order xmlns:o="urn:shop" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance" id="xml" type="order.placed">
                  <o:total currency="EUR">19.90</o:total><note xsi:nil="true"/><placed-at>2027-01-15T08:00:00Z</placed-at>
                  <line sku="Zoë &amp; co"><quantity><![CDATA[2]]></quantity></line><tags type="array"/>
                </o:order>""";

        assertThat(send("booqr", xml.getBytes(ISO_8859_1))).isEqualTo(200);

        WebhookEvent event = received("xml");
        assertThat(event.type()).isEqualTo("order.placed");
        assertThat(event.payload("/total@currency", String.class)).isEqualTo("EUR");
        assertThat(event.payload(Order.class))
                .isEqualTo(new Order(
                        "xml",
                        new BigDecimal("19.90"),
                        null,
                        List.of(new Line("Zoë & co", 2)),
                        List.of(),
                        Instant.ofEpochSecond(1_800_000_000L)));
    }

    @Test
    void anXmlBatchMayHaveOneItemOrSeveral() {
        assertThat(send("rows", bytes("<r><row><id>r1</id></row><row><id>r2</id></row></r>")))
                .isEqualTo(200);
        assertThat(send("rows", bytes("<r><row><id>r3</id></row></r>"))).isEqualTo(200);

        assertThat(APP.eventsOf("rows")).extracting(WebhookSummary::id).contains("r1", "r2", "r3");
    }

    @Test
    void xmlResolvesNoEntity(@TempDir Path folder) throws IOException {
        Path secret = Files.writeString(folder.resolve("secret"), "leaked");
        Path dtd = Files.writeString(folder.resolve("types.dtd"), "<!ENTITY x 'leaked'>");
        List<String> prologues = List.of(
                "[<!ENTITY x SYSTEM '" + secret.toUri() + "'>]",
                "SYSTEM '" + dtd.toUri() + "'",
                "[<!ENTITY a 'leaked'><!ENTITY x '&a;&a;'>]");

        for (String prologue : prologues) {
            assertThat(send("nested", bytes("<!DOCTYPE e " + prologue + "><e><type>a&x;</type></e>")))
                    .isEqualTo(200);
        }

        assertThat(APP.eventsOf("nested"))
                .filteredOn(event -> event.id().startsWith("sha256:"))
                .hasSize(3)
                .allMatch(event -> event.type().equals("unknown"));
    }

    record Subscriber(
            Data data, @JsonProperty("data[email]") String asNamed) {

        record Data(String email, Map<String, String> merges, List<String> tags, List<Line> lines) {}
    }

    @Test
    void bracketedNamesAreObjectsAndListsAndStillFieldsOfTheirOwn() {
        String form = "type=subscribe&data%5Bid%5D=n1&data%5Bemail%5D=a&data[merges][FNAME]=Zo%C3%AB&data[tags][]=x"
                + "&data[lines][1][sku]=b&data[lines][0][sku]=a&data[lines][0][quantity]=2";

        assertThat(send("nested", bytes(form))).isEqualTo(200);

        WebhookEvent event = received("n1");
        assertThat(event.payload(Subscriber.class))
                .isEqualTo(new Subscriber(
                        new Subscriber.Data(
                                "a", Map.of("FNAME", "Zoë"), List.of("x"), List.of(new Line("a", 2), new Line("b", 0))),
                        "a"));
        Map<?, ?> fields = event.payload(Map.class);
        assertThat(fields.values()).hasSize(8).hasOnlyElementsOfType(String.class);
    }

    @Test
    void aFormsEscapesAreReadInTheCharsetOfItsLabel() {
        assertThat(send(
                        "booqr",
                        bytes("id=latin&type=Zo%EB"),
                        "Content-Type",
                        "application/x-www-form-urlencoded; charset=ISO-8859-1"))
                .isEqualTo(200);

        assertThat(received("latin").type()).isEqualTo("Zoë");
    }

    @Test
    void aMalformedBodyIsReportedWithTheReasonAndThePlace(CapturedOutput log) {
        byte[] body = bytes("{\"id\":\"comma\",\n \"card\":\"hidden\",}");
        String flaw = "is not valid JSON at line 2, column 18: Unexpected character '}'";

        assertThat(send("booqr", body)).isEqualTo(200);

        assertThat(log).contains("with the type 'unknown': its body " + flaw).doesNotContain("hidden");
        WebhookEvent event = received(
                APP.eventsOf("booqr").get(APP.eventsOf("booqr").size() - 1).id());
        assertThatThrownBy(() -> event.payload(Map.class)).hasMessageStartingWith("The payload " + flaw);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            /custmer             | . Did you mean "/customer"?
            /custmer/adress/city | . Did you mean "/customer/address/city"?
            /customer/first_name | . Did you mean "/customer/firstName"?
            /lines/0/skuu        | . Did you mean "/lines/0/sku"?
            /address/city        | . Did you mean "/customer/address/city"?
            /data/customer       | . Did you mean "/customer"?
            /note                | , only null
            /to                  | ''
            /lines/1             | ''
            """)
    void aPointerThatFindsNothingNamesTheNearestField(String pointer, String remark) {
        send("booqr", bytes("""
                {"id": "near", "type": "x", "note": null, "lines": [{"sku": "a"}],
                 "customer": {"firstName": "Zoë", "address": {"city": "Bern"}}}"""));

        assertThatThrownBy(() -> received("near").payload(pointer, String.class))
                .hasMessage("The payload has nothing at \"" + pointer + "\"" + remark);
    }

    static Stream<String> bodiesWithTheSecret() {
        return Stream.of(
                "{\"id\":\"%s\",\"token\":\"a secret\\u0026more\"}",
                "id=%s&token=a%%20secret%%26more",
                "<e><id>%s</id><token>a secret&amp;more</token></e>",
                part("id", "%s") + part("token", "a secret&more") + "------=b--\r\n");
    }

    @ParameterizedTest
    @MethodSource("bodiesWithTheSecret")
    void aSecretInTheBodyIsNotStored(String body) {
        String id = UUID.randomUUID().toString();

        assertThat(APP.sender()
                        .post("/webhooks/inside", body.formatted(id), "Content-Type", MULTIPART)
                        .statusCode())
                .isEqualTo(200);

        assertThat(received(id).body()).asString(UTF_8).doesNotContain("secret");
        assertThat(received(id).payload("/id", String.class)).isEqualTo(id);
    }
}
