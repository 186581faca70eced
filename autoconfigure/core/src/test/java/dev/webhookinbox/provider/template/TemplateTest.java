package dev.webhookinbox.provider.template;

import static dev.webhookinbox.provider.Requests.post;
import static dev.webhookinbox.provider.Requests.request;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.webhookinbox.payload.Headers;
import dev.webhookinbox.support.SetupException;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class TemplateTest {

    private static final Message EVENT =
            request("PUT", "https://example.com/in%3Abox%20?token=a%2Bb", """
            {"id":"E1","count":7,"empty":"","none":null,"data":{"a/b":[true]},"ref":"refs/heads/main"}""", "X-Topic", "orders");

    /** The SHA-256 of "abc", from FIPS 180-2. */
    private static final String ABC = "ba7816bf8f01cfea414140de5dae2223b00361a396177a9cb410ff61f20015ad";

    private static Template template(String text) {
        return Template.parse("the.property", text);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '→', quoteCharacter = '`', textBlock = """
            {/id}:{/count}                 → E1:7
            {/data/a~1b/0}                 → true
            {header:x-TOPIC}               → orders
            {header:X-Other, X-Topic}      → orders
            {query:token}                  → a+b
            {method} {url}                 → PUT https://example.com/in%3Abox%20?token=a%2Bb
            {url-unescaped}                → https://example.com/in:box%20?token=a%2Bb
            {lower:/id}                    → e1
            {other-key:id}                 → count
            {match:/ref=refs/heads/(.+)}   → main
            {match:/ref=refs/.+}branch     → branch
            {has:/data}found               → found
            {/absent?}-{/empty?}-{/id?}    → --E1
            {"id":"{/id}","more":{}}       → {"id":"E1","more":{}}
            {/id}|{/count}                 → E1|7
            {/absent} | {/id} | {/count}   → E1
            {/id}.{/absent} | other        → other
            """)
    void rendersTheFirstAlternativeThatIsComplete(String text, String expected) {
        assertThat(template(text).render(EVENT)).isEqualTo(expected);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "{/absent}",
                "{/empty}",
                "{/none}",
                "{/id}{header:X-Other}",
                "{query:other}",
                "{has:/absent}x",
                "{match:/ref=heads}x",
                "{lower:/absent}",
                "{sha256:/absent}",
                "{form}",
                "{xml-root}",
                "{timestamp} | {nonce} | {entry:t} | {sign:/id}"
            })
    void rendersNothingWhereAValueIsMissingOrEmpty(String text) {
        assertThat(template(text).render(EVENT)).isNull();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '→', textBlock = """
            {form}          → b=2&a=3&a=1&a=3     → a1a3b2
            {xml-root}/{/n} → <order><n>1</n></order> → order/1
            {body}          → [1, 2]              → [1, 2]
            """)
    void readsABodyInEachFormat(String text, String body, String expected) {
        assertThat(template(text).render(post(body))).isEqualTo(expected);
    }

    @Test
    void hashesTheBodyOrAValue() {
        assertThat(template("{body-sha256}").render(post("abc"))).isEqualTo(ABC);
        assertThat(template("{sha256:header:X-Id}").render(post("", "X-Id", "abc")))
                .isEqualTo(ABC);
    }

    @Test
    void theHashOfTheFirstAttemptIgnoresOnlyTheCountOfRetries() {
        Template first = template("{first-attempt-sha256:/try}");

        assertThat(first.render(post("{\"id\":1, \"try\":12}")))
                .isEqualTo(template("{body-sha256}").render(post("{\"id\":1, \"try\":0}")))
                .isNotEqualTo(first.render(post("{\"id\":2, \"try\":12}")));
    }

    @Test
    void aLongTextMatchesNoExpression() {
        Template matching = template("{match:body=a*}yes | no");

        assertThat(matching.render(post("a".repeat(2048)))).isEqualTo("yes");
        assertThat(matching.render(post("a".repeat(2049)))).isEqualTo("no");
    }

    @Test
    void takesASchemesValuesFromTheContextAndEscapesNoLiteral() {
        Source.Context scheme = new Source.Context() {
            @Override
            public String timestamp() {
                return "17";
            }

            @Override
            public String signatureOf(String text) {
                return "signed " + text;
            }
        };

        assertThat(template("at {timestamp}: {sign:/id}").render(EVENT, scheme, value -> "<" + value + ">"))
                .isEqualTo("at <17>: <signed E1>");
    }

    @Test
    void theBytesToSignHoldTheBodyAsItCame() {
        byte[] noUtf8 = {(byte) 0xFF, 0};
        Message message = new Message("POST", "", new Headers(Map.of("x-id", "")), noUtf8);

        assertThat(template("{header:X-Id}.{body}").bytes(message, Source.Context.NONE))
                .containsExactly(new byte[0], new byte[] {'.'}, noUtf8);
        assertThat(template("{header:X-Other}.{body}").bytes(message, Source.Context.NONE))
                .isNull();
    }

    @Test
    void knowsWhatItReads() {
        Template template = template("{lower:header:A,B}-{/id} | {sha256:header:C?}");

        assertThat(template.headers()).containsExactly("A", "B", "C");
        assertThat(template.canDoWithoutValues()).isTrue();
        assertThat(template("{/a?}{/b}").canDoWithoutValues()).isFalse();
        assertThat(template.findsNothingIn(EVENT)).isFalse();
        assertThat(template.findsNothingIn(post("{}"))).isTrue();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '→', textBlock = """
            {id}           → {id} is not a placeholder
            {cookie:a}     → {cookie:a} is not a placeholder
            {header:}      → {header:} is not a placeholder
            {/id           → a brace is not closed
            {match:/id}    → has no "=" before its regular expression
            {match:/id=(}  → ( is no regular expression
            /id            → gives every event the same value
            {/id} | none   → gives every event the same value
            """)
    void aMistakeIsNamedWithItsProperty(String text, String cause) {
        assertThatThrownBy(() -> Template.parseVarying("the.property", text))
                .isInstanceOf(SetupException.class)
                .hasMessageStartingWith("the.property is \"" + text + "\"")
                .hasMessageContaining(cause);
    }
}
