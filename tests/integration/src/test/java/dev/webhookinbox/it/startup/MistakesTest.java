package dev.webhookinbox.it.startup;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.webhookinbox.WebhookEvent;
import dev.webhookinbox.WebhookListener;
import dev.webhookinbox.WebhookPayload;
import dev.webhookinbox.autoconfigure.WebhookInboxAutoConfiguration;
import dev.webhookinbox.it.support.App;
import dev.webhookinbox.support.SetupException;
import java.io.IOException;
import java.sql.SQLException;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.stream.Stream;
import javax.sql.DataSource;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.mockito.Mockito;
import org.springframework.boot.autoconfigure.AutoConfigurations;
import org.springframework.boot.env.YamlPropertySourceLoader;
import org.springframework.boot.jdbc.autoconfigure.DataSourceAutoConfiguration;
import org.springframework.boot.test.context.runner.WebApplicationContextRunner;
import org.springframework.boot.test.system.CapturedOutput;
import org.springframework.boot.test.system.OutputCaptureExtension;
import org.springframework.core.NestedExceptionUtils;
import org.springframework.core.env.PropertySource;
import org.springframework.core.env.SystemEnvironmentPropertySource;
import org.springframework.core.io.ByteArrayResource;

/** Each mistake stops start-up with a failure analysis that names it. */
@ExtendWith(OutputCaptureExtension.class)
class MistakesTest {

    /** A mock servlet context, because none of these gets as far as a request. */
    private static final WebApplicationContextRunner RUNNER = new WebApplicationContextRunner()
            .withConfiguration(
                    AutoConfigurations.of(DataSourceAutoConfiguration.class, WebhookInboxAutoConfiguration.class));

    private static void assertStops(WebApplicationContextRunner runner, String... message) {
        runner.run(context -> assertThat(NestedExceptionUtils.getMostSpecificCause(context.getStartupFailure()))
                .isInstanceOf(SetupException.class)
                .hasMessageContainingAll(message)
                .hasMessageNotContaining("hunter2"));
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
    void inYaml(String yaml, String message) throws IOException {
        PropertySource<?> source = new YamlPropertySourceLoader()
                .load("yaml", new ByteArrayResource(("webhooks:\n  " + yaml).getBytes(UTF_8)))
                .get(0);

        assertStops(
                RUNNER.withInitializer(
                        context -> context.getEnvironment().getPropertySources().addFirst(source)),
                message);
    }

    @ParameterizedTest
    @CsvSource({
        "WEBHOOKS_PROVIDERS_BOOQR_SECRTE, WEBHOOKS_PROVIDERS_BOOQR_SECRTE is not a setting",
        "WEBHOOKS_PROVIDERS_ACME_ALTERNATESIGNATURE_KEY_PREFIX, Name it WEBHOOKS_PROVIDERS_ACME_ALTERNATESIGNATURE_KEYPREFIX"
    })
    void inAnEnvironmentVariable(String variable, String message) {
        PropertySource<?> source =
                new SystemEnvironmentPropertySource("test-systemEnvironment", Map.of(variable, "hunter2"));

        assertStops(
                RUNNER.withInitializer(
                        context -> context.getEnvironment().getPropertySources().addFirst(source)),
                message);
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
        RUNNER.withPropertyValues(properties.split(" "))
                .run(context -> assertThat(context).hasNotFailed());

        assertThat(log).contains(warning).doesNotContain("hunter2");
    }

    static Stream<Arguments> listeners() {
        return Stream.of(
                Arguments.of(UnknownProvider.class, "the provider 'stripe' is not configured"),
                Arguments.of(Unresolvable.class, "its parameter 2 is a javax.sql.DataSource"),
                Arguments.of(BadPointer.class, "\"data\" is no JSON Pointer"),
                Arguments.of(Clashing.class, "is also that of"),
                Arguments.of(BatchAndMore.class, "must be its only parameter"),
                Arguments.of(Asynchronous.class, "it is asynchronous"));
    }

    @ParameterizedTest
    @MethodSource("listeners")
    void inAListener(Class<?> listener, String message) {
        assertStops(RUNNER.withBean(listener), listener.getSimpleName() + ".handle()", message);
    }

    @Test
    void isShownAsAProblemAndItsRemedy(CapturedOutput log) {
        assertThatThrownBy(App.with().set("webhooks.providers.booqr.secret=")::start)
                .hasRootCauseInstanceOf(SetupException.class);

        assertThat(log)
                .containsPattern(
                        "(?s)APPLICATION FAILED TO START.*Description:\\s+webhooks.providers.booqr.secret is blank.*Action:\\s+Set it");
    }

    @Test
    void theBundledH2DoesNotHideAMissingUrl() {
        assertThatThrownBy(App.with().without("spring.datasource.url")::start)
                .rootCause()
                .hasMessageContaining("spring.datasource.url is not set, although the application has the driver");
    }

    @Test
    void anotherDatabaseIsRefusedByName() throws SQLException {
        DataSource oracle = Mockito.mock(DataSource.class, Mockito.RETURNS_DEEP_STUBS);
        Mockito.when(oracle.getConnection().getMetaData().getDatabaseProductName())
                .thenReturn("Oracle");

        assertStops(RUNNER.withBean(DataSource.class, () -> oracle), "does not support the database Oracle");
    }

    static class UnknownProvider {
        @WebhookListener(value = "x", provider = "stripe")
        void handle() {}
    }

    static class Unresolvable {
        @WebhookListener("x")
        void handle(WebhookEvent event, DataSource dataSource) {}
    }

    static class BadPointer {
        @WebhookListener("x")
        void handle(@WebhookPayload("data") Map<String, String> data) {}
    }

    static class Clashing {
        @WebhookListener("x")
        void handle() {}

        @WebhookListener("y")
        void handle(WebhookEvent event) {}
    }

    static class BatchAndMore {
        @WebhookListener("x")
        void handle(List<WebhookEvent> events, String body) {}
    }

    static class Asynchronous {
        @WebhookListener("x")
        CompletableFuture<Void> handle() {
            return new CompletableFuture<>();
        }
    }
}
