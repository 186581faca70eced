package dev.webhookinbox.autoconfigure.settings;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowable;

import dev.webhookinbox.provider.Configured;
import dev.webhookinbox.support.SetupException;
import java.util.Map;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.springframework.boot.test.system.CapturedOutput;
import org.springframework.boot.test.system.OutputCaptureExtension;
import org.springframework.core.NestedExceptionUtils;

/** Each mistake in the settings stops start-up with a message that names it, and shows no secret. */
@ExtendWith(OutputCaptureExtension.class)
class MistakenSettingsTest {

    private static void assertStops(Configured application, String message) {
        assertThat(NestedExceptionUtils.getMostSpecificCause(catchThrowable(application::providers)))
                .isInstanceOf(SetupException.class)
                .hasMessageContaining(message)
                .hasMessageNotContaining("hunter2");
    }

    @ParameterizedTest(name = "{0}")
    @CsvSource(delimiter = '→', quoteCharacter = '`', textBlock = """
            providers: {booqr: {preset: booqr}}                      → webhooks.providers.booqr.secret is not set
            providers: {booqr: {secret: "  "}}                       → webhooks.providers.booqr.secret is blank
            providers: {booqr: {secrets: [hunter2, ""]}}             → webhooks.providers.booqr.secrets[1] is blank
            providers: {booqr: {secret: "${NO_SUCH_VARIABLE}"}}      → unresolved placeholder ${NO_SUCH_VARIABLE}
            providers: {booqr: {secret: 0123}}                       → webhooks.providers.booqr.secret was read as a number
            providers: {booqr: {secrets: [hunter2, 1e5]}}            → webhooks.providers.booqr.secrets[1] was read as a number
            providers: {booqr: hunter2}                              → webhooks.providers.booqr has a value, but is a group
            providers: {booqr: {secret: {hunter2}}}                  → webhooks.providers.booqr.secret was read as a map
            providers: {booqr: {secrte: hunter2}}                    → Did you mean 'secret'?
            providers: {booqr: {secret: s, event: {id: {/uuid}}}}    → webhooks.providers.booqr.event.id was read as a map
            providers: {booqr: {secret: s, event: {id: /uuid}}}      → gives every event the same value
            providers: {booqr: {secret: s, event: {id: "{uuid}"}}}   → {uuid} is not a placeholder
            providers: {booqr: {secret: s, event: {batch: items}}}   → no pointer to a list of events
            providers: {booqr: {secret: s, ordering: {delay: 1s}}}   → there is no ordering key
            providers: {booqr: {secret: s, answer: {status: 400}}}   → webhooks.providers.booqr.answer.status is 400
            providers: {booqr: {secret: s, public-url: example.com}} → public-url is not an absolute URL
            providers: {shop: {preset: stirpe, secret: s}}           → Did you mean 'stripe'?
            providers: {githbu: {secret: s}}                         → Did you mean 'github'?
            providers: {discord: {secret: hunter2}}                  → is not a key of this provider's scheme
            providers: {acme: {secret: s, signature: {prefix: x}}}   → webhooks.providers.acme.signature.header is not set
            providers: {acme: {secret: s, signature: {verifier: x}}} → no SignatureVerifier bean has that name
            providers: {chekt: {secret: s, signature: {signed-content: "{body}"}}}      → is not signed, so it would stop no replay
            providers: {chekt: {secret: s, signature: {signed-content: "{timestamp}"}}} → covers nothing of the body
            providers: {zoom: {secret: s, handshakes: [{when: "{/a}", signed: false, body: "{sign:/a}"}]}} → would sign any text for anyone
            providers: {booqr: {secret: '""'}}                       → webhooks.providers.booqr.secret holds nothing but quotes
            providers: {discord: {secret: '"hunter2"'}}              → webhooks.providers.discord.secret starts or ends with a quote
            providers: {booqr: , secret: hunter2}                    → indented too little, and belongs at webhooks.providers.<name>.secret.
            providers: {booqr: , secrets: [hunter2]}                 → indented too little, and belongs at webhooks.providers.<name>.secrets.
            providers: {acme: {secret: s}, signature: {header: X}}   → indented too little, and belongs at webhooks.providers.<name>.signature.header.
            providers: {acme: {secret: s, event: , id: "{/id}"}}     → indented too little, and belongs at webhooks.providers.acme.event.id.
            hotel-eu: {secret: hunter2}                              → indented too little, and belongs at webhooks.providers.hotel-eu.secret.
            max-attempts: 3                                          → indented too little, and belongs at webhooks.retry.max-attempts.
            providers: {booqr: {signature: {secret: hunter2}}}       → indented too far, and belongs at webhooks.providers.booqr.secret.
            providers: {booqr: {secret: s, stripe: {secret: s}}}     → indented too far, and belongs at webhooks.providers.stripe.secret
            providers: {retention: 30d}                              → indented too far, and belongs at webhooks.retention.
            retry: {max-atempts: 3}                                  → Did you mean 'retry.max-attempts'?
            provider: {booqr: {secret: hunter2}}                     → webhooks.provider.booqr.secret is not a setting
            dispatch: {concurrency: 0}                               → webhooks.dispatch.concurrency is not valid
            ack-timeout: 4                                           → A number without a unit is in milliseconds
            payload-retention: 31d                                   → no longer than webhooks.retention
            """)
    void inYaml(String yaml, String message) {
        assertStops(new Configured().yaml("webhooks:\n  " + yaml), message);
    }

    @ParameterizedTest
    @CsvSource({
        "WEBHOOKS_PROVIDERS_BOOQR_SECRTE, WEBHOOKS_PROVIDERS_BOOQR_SECRTE is not a setting",
        "WEBHOOKS_PROVIDERS_ACME_ALTERNATESIGNATURE_KEY_PREFIX, Name it WEBHOOKS_PROVIDERS_ACME_ALTERNATESIGNATURE_KEYPREFIX"
    })
    void inAnEnvironmentVariable(String variable, String message) {
        assertStops(new Configured().variables(Map.of(variable, "hunter2")), message);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '→', quoteCharacter = '`', textBlock = """
            webhooks.providers.booqr.secret="hunter2-and-more"     → webhooks.providers.booqr.secret starts or ends with a quote
            webhooks.providers.booqr.secret=“hunter2-and-more”     → webhooks.providers.booqr.secret starts or ends with a quote
            webhooks.providers.booqr.secrets=['hunter2-and-more']  → webhooks.providers.booqr.secrets[0] starts or ends with a quote
            webhooks.providers.booqr.secret=s webhooks.providers.booqr.event.type="{/hunter2}" → webhooks.providers.booqr.event.type is in quotes
            webhooks.providers.booqr.secret=h\0u\0n\0t\0e\0r\0002      → webhooks.providers.booqr.secret holds NUL characters
            providers.booqr.secret=hunter2                         → but providers.booqr.secret is set
            spring.webhooks.providers.booqr.secrets[0]=hunter2     → but spring.webhooks.providers.booqr.secrets[0] is set
            """)
    void thatMayBeMeantIsOnlyAWarning(String properties, String warning, CapturedOutput log) {
        new Configured().set(properties.split(" ")).providers();

        assertThat(log).contains(warning).doesNotContain("hunter2");
    }
}
