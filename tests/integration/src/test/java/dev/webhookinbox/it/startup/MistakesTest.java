package dev.webhookinbox.it.startup;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.webhookinbox.WebhookEvent;
import dev.webhookinbox.WebhookListener;
import dev.webhookinbox.WebhookPayload;
import dev.webhookinbox.autoconfigure.WebhookInboxAutoConfiguration;
import dev.webhookinbox.it.support.App;
import dev.webhookinbox.support.SetupException;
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
import org.junit.jupiter.params.provider.MethodSource;
import org.mockito.Mockito;
import org.springframework.boot.autoconfigure.AutoConfigurations;
import org.springframework.boot.jdbc.autoconfigure.DataSourceAutoConfiguration;
import org.springframework.boot.test.context.runner.WebApplicationContextRunner;
import org.springframework.boot.test.system.CapturedOutput;
import org.springframework.boot.test.system.OutputCaptureExtension;
import org.springframework.core.NestedExceptionUtils;

/** A mistake in a listener, the database or a setting stops start-up with a failure analysis that names it. */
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
