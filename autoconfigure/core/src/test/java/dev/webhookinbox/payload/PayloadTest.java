package dev.webhookinbox.payload;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.nio.charset.Charset;
import java.util.List;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class PayloadTest {

    @ParameterizedTest
    @ValueSource(strings = {"name=Zo%EB", "id=1&Zo%EB=1", "name=Zo%C3", "payload=%7B%22name%22%3A%22Zo%EB%22%7D"})
    void aFormWhoseEscapesAreNotUtf8IsGarbled(String form) {
        assertThat(Payload.of(form.getBytes(UTF_8), Headers.parse(null)).garbled())
                .isTrue();
    }

    @ParameterizedTest
    @ValueSource(strings = {"name=Zo%C3%AB", "name=Zoë+😀", "name=%EF%BF%BD", "share=100%25"})
    void aFormInUtf8IsNotGarbled(String form) {
        assertThat(Payload.of(form.getBytes(UTF_8), Headers.parse(null)).garbled())
                .isFalse();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '→', quoteCharacter = '`', textBlock = """
            {"a":"hidden",}              → JSON at line 1, column 15: Unexpected character '}': was expecting double-quote
            ["Zoë",]                     → JSON at line 1, column 8: Unexpected character ']'
            {"a":hidden}                 → Unrecognized token: was expecting
            {"a":NaN}                    → Non-standard token
            {"a":1 hidden}               → column 8: Unexpected character: was expecting comma
            {'a':'hidden'}               → column 2: Unexpected character ''': was expecting double-quote
            {"a":"\\hidden"}             → Unrecognized character escape
            {"a":"hid\tden"}             → Illegal unquoted character
            {"a":"hidden                 → Unexpected end-of-input
            {"a":["hidden"               → Unexpected end-of-input: expected close marker for Array
            {"a":["hidden"}              → Unexpected close marker '}': expected ']'
            {"a":007}                    → Leading zeroes not allowed
            {"a":1 /* hidden */}         → comment
            {"a":1}{"a":"hidden"}        → column 8: More follows the end of the document
            <a><b>hidden</a>             → XML at line 1, column 15: The element type "…" must be terminated
            <a>AT&hidden </a>            → The reference to entity "…" must end with the ';' delimiter
            <a>&hidden;</a>              → XML at line 1
            <a>1 <hidden 2</a>           → must be followed by either attribute specifications, ">" or "/>"
            <hidden:a/>                  → ElementPrefixUnbound
            <a>hidden                    → must start and end within the same entity
            share=100%&a=hidden          → is a form with a % that starts no escape
            payload={"a":"hidden",}      → is a form whose field 'payload' is not valid JSON at line 1, column 15
            --b hidden                   → is a multipart body that is malformed
            hidden                       → is neither JSON, a form nor XML
            ` `                          → is empty
            """)
    void aMalformedBodyHasTheParsersReasonAndPlaceWithoutItsValues(String body, String flaw) {
        assertThat(Payload.of(body.getBytes(UTF_8), Headers.parse(null)).flawFor("acme"))
                .contains(flaw)
                .doesNotContain("hid", "'h'", "`", "Source", "Feature", "\n");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            Luís    | windows-1252 | windows-1252 |
            Luís    | windows-1252 | windows-1252 | text/plain; charset=utf-8
            Luís    | UTF-8        | windows-1252 |
            Łódź    | ISO-8859-2   | windows-1252 | text/plain; charset=ISO-8859-2
            表ソ能  | Shift_JIS    | Shift_JIS    |
            表ソ能  | UTF-8        | Shift_JIS    |
            ﾅｶﾆｼ    | Shift_JIS    | Shift_JIS    |
            ﾅｶﾆｼ    | Shift_JIS    | Shift_JIS    | text/plain; charset=Shift_JIS
            José    | UTF-8        | Shift_JIS    | text/plain; charset=utf-8
            鲁      | GBK          | GBK          |
            表示    | ISO-2022-JP  | ISO-2022-JP  |
            Luís    | UTF-16       | windows-1252 |
            """)
    void theAssumedCharsetIsForABodyThatShowsNoOther(String name, Charset sent, Charset assumed, String label) {
        Headers headers = Headers.ofContentType(label).assuming(assumed);

        for (String body : List.of("{\"name\":\"%s\"}", "<a><name>%s</name></a>", "name=%s")) {
            Payload payload = Payload.of(body.formatted(name).getBytes(sent), headers);

            assertThat(payload.json().textAt("/name")).as(body).isEqualTo(name);
            assertThat(payload.garbled()).isFalse();
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"name=%83e%83X%83g+%95%5C$", "name=%83%65%83%58%83%67%20%95\\%24"})
    void theSecondByteOfACharacterInAFormNeedNotBeEscaped(String form) {
        Payload payload = Payload.of(form.getBytes(UTF_8), Headers.parse(null).assuming(Charset.forName("Shift_JIS")));

        assertThat(payload.json().textAt("/name")).isEqualTo("テスト 表$");
        assertThat(payload.garbled()).isFalse();
    }

    @Test
    void aMultipartBodysFieldsAndNamesAreInTheAssumedCharset() {
        Charset charset = Charset.forName("windows-1252");
        byte[] body = """
                --b\r
                Content-Disposition: form-data; name="prénom"\r
                \r
                Zoë €\r
                --b\r
                Content-Disposition: form-data; name="file"; filename="€.txt"\r
                \r
                x\r
                --b--\r
                """.getBytes(charset);

        Json json = Payload.of(
                        body,
                        Headers.ofContentType("multipart/form-data; boundary=b").assuming(charset))
                .json();

        assertThat(json.textAt("/prénom")).isEqualTo("Zoë €");
        assertThat(json.textAt("/file/filename")).isEqualTo("€.txt");
    }

    @Tag("slow")
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            a=%s                                       | 1   | 12
            a[b]=%s                                    | 34  | 17
            --b%nContent-Type: text/plain%n%n%s%n--b-- | 1   | 12
            """)
    void aBodyThatWouldSwellAsJsonIsNotRead(String frame, int filler, int megabytes) {
        Payload payload = filled(frame, filler, megabytes);

        assertThat(payload.json()).isNull();
        assertThat(payload.flawFor("acme")).contains("would take over 64 MB as JSON");
    }

    @ParameterizedTest
    @ValueSource(strings = {"a=%s", "<a>%s</a>"})
    void aBodyThatWouldSwellAsUtf8IsNotRead(String frame) {
        Payload payload = filled(frame, 255, 6);

        assertThat(payload.json()).isNull();
        assertThat(payload.flawFor("acme")).contains("would take over 10 MB more in UTF-8");
    }

    @Tag("slow")
    @ParameterizedTest
    @CsvSource({"a[b]=%s, 1, 5", "a[b]=%s, 255, 5", "a[b]=%s, 120, 33"})
    void anyFormWithinTheDefaultLimitIsReadAndSoIsALargerOneOfPlainText(String frame, int filler, int megabytes) {
        assertThat(filled(frame, filler, megabytes).json().at("/a/b")).isNotNull();
    }

    private static Payload filled(String frame, int filler, int megabytes) {
        String body = frame.replace("%n", "\r\n")
                .replace("%s", Character.toString(filler).repeat(megabytes << 20));
        return Payload.of(
                body.getBytes(ISO_8859_1),
                Headers.ofContentType(frame.startsWith("--") ? "multipart/form-data; boundary=b" : null));
    }

    @Test
    void aBodyThatIsMalformedBecauseOfItsCharsetNamesTheSetting() {
        byte[] body = "{\"name\":\"表示\"}".getBytes(Charset.forName("Shift_JIS"));

        assertThat(Payload.of(body, Headers.parse(null)).flawFor("acme"))
                .contains("is not valid JSON", "webhooks.providers.acme.charset");
    }
}
