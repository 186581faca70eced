package dev.webhookinbox.payload;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.net.URLEncoder;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import java.util.zip.GZIPOutputStream;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.From;
import net.jqwik.api.Property;
import net.jqwik.api.PropertyDefaults;
import net.jqwik.api.Provide;
import net.jqwik.api.constraints.Chars;
import net.jqwik.api.constraints.IntRange;
import net.jqwik.api.constraints.Size;
import net.jqwik.api.constraints.StringLength;
import tools.jackson.databind.json.JsonMapper;

/** Any body is read or found unreadable, and what is well-formed comes back as it was written. */
@PropertyDefaults(tries = 2000)
class FormatsPropertiesTest {

    private static final String SEED = "20261219";
    private static final Headers MULTIPART = Headers.ofContentType("multipart/form-data; boundary=\"=b\"");

    private static Arbitrary<String> assembledFrom(String... pieces) {
        return Arbitraries.of(pieces).list().ofMaxSize(14).map(list -> String.join("", list));
    }

    @Provide
    Arbitrary<String> bodies() {
        return Arbitraries.oneOf(
                assembledFrom("a", "0", "[", "]", "[]", "%5B", "=", "&", "%", "%EB", "+", "é")
                        .map("a="::concat),
                assembledFrom(
                        "<a>",
                        "</a>",
                        "<b type='array'>",
                        "</b>",
                        "<c nil='true'/>",
                        "<p:d xmlns:p='u' x='1'/>",
                        "&amp;",
                        "&x;",
                        "<![CDATA[",
                        "]]>",
                        "<!DOCTYPE a [",
                        "<!ENTITY x 'y'>",
                        "]>",
                        "<?xml version='1.1'?>",
                        "<!--",
                        "\0",
                        "text"),
                assembledFrom(
                        "--=b\r\n",
                        "--=b--",
                        "\r\n",
                        "\r\n\r\n",
                        "Content-Disposition: form-data",
                        "; name=\"a[\"",
                        "; name",
                        "; filename=x",
                        "; filename*=x''%",
                        "Content-Type: multipart/mixed; boundary=c",
                        "Content-Type: ;charset=",
                        "Content-Transfer-Encoding: base64",
                        "é",
                        ":"));
    }

    @Property(seed = SEED, tries = 10_000)
    void aBodyIsReadAsWellFormedJsonOrNotAtAll(@ForAll("bodies") String text) {
        byte[] body = text.getBytes(UTF_8);

        Payload payload = Payload.of(body, MULTIPART);

        assertThat(Stream.ofNullable(payload.json()))
                .allMatch(json -> JsonMapper.shared().readTree(json.bytes()).isContainer());
        assertThat(Payload.files(body, MULTIPART)).allMatch(file -> payload.format() == Payload.Format.MULTIPART);
    }

    @Property(seed = SEED, tries = 500)
    void aValueIsTheSameInEveryFormat(
            @ForAll @StringLength(max = 20) @Chars({'a', ' ', '&', '=', '<', '"', '%', '+', '-', '\n', 'é', '日'})
                    String value) {
        String form = "data%5Bitems%5D%5B0%5D=" + URLEncoder.encode(value, UTF_8);
        String part =
                "--=b\r\nContent-Disposition: form-data; name=\"data[items][]\"\r\n\r\n" + value + "\r\n--=b--\r\n";
        String xml = "<e><data><items type='array'><item>"
                + value.replace("&", "&amp;").replace("<", "&lt;") + "</item></items></data></e>";

        assertThat(List.of(form, part, xml))
                .extracting(body ->
                        Payload.of(body.getBytes(UTF_8), MULTIPART).json().textAt("/data/items/0"))
                .containsOnly(value);
    }

    @Property(seed = SEED, tries = 500)
    void aFileComesBackByteForByte(@ForAll @Size(max = 60) List<@From("awkwardBytes") Byte> content) {
        ByteArrayOutputStream body = new ByteArrayOutputStream();
        body.writeBytes(
                "--=b\r\nContent-Disposition: form-data; name=\"f\"; filename=\"Zoë.bin\"\r\n\r\n".getBytes(UTF_8));
        content.forEach(body::write);
        body.writeBytes("\r\n--=b--\r\n".getBytes(UTF_8));

        assertThat(Payload.files(body.toByteArray(), MULTIPART)).singleElement().satisfies(file -> {
            assertThat(file.filename()).isEqualTo("Zoë.bin");
            assertThat(IntStream.range(0, file.content().length).mapToObj(i -> file.content()[i]))
                    .containsExactlyElementsOf(content);
        });
    }

    @Provide
    Arbitrary<Byte> awkwardBytes() {
        return Arbitraries.of((byte) '\r', (byte) '\n', (byte) '-', (byte) 0, (byte) 0xFF, (byte) 'b');
    }

    @Property(seed = SEED)
    void aDamagedGzipBodyHasItsTrueLengthOrNone(@ForAll @IntRange(max = 40) int at, @ForAll byte damage)
            throws IOException {
        ByteArrayOutputStream zipped = new ByteArrayOutputStream();
        try (OutputStream out = new GZIPOutputStream(zipped)) {
            out.write("{\"id\":\"1\",\"type\":\"some.type\"}".getBytes(UTF_8));
        }
        byte[] body = zipped.toByteArray();
        body[at] = damage;

        assertThat(Compression.inflatedLength(body, new Headers(Map.of("content-encoding", "gzip")), 1000))
                .isIn(OptionalInt.empty(), OptionalInt.of(29));
    }
}
