package dev.webhookinbox.it.listener;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.webhookinbox.WebhookEvent;
import dev.webhookinbox.WebhookListener;
import dev.webhookinbox.WebhookPayload;
import dev.webhookinbox.WebhookRejectedException;
import dev.webhookinbox.it.support.App;
import dev.webhookinbox.it.support.Library;
import jakarta.validation.Valid;
import jakarta.validation.constraints.NotBlank;
import jakarta.validation.constraints.Positive;
import java.time.Duration;
import java.util.List;
import java.util.Set;
import java.util.UUID;
import java.util.concurrent.Callable;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.springframework.boot.test.system.CapturedOutput;
import org.springframework.boot.test.system.OutputCaptureExtension;
import org.springframework.http.HttpHeaders;
import org.springframework.http.ResponseEntity;
import org.springframework.validation.annotation.Validated;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.RequestBody;
import org.springframework.web.bind.annotation.RequestHeader;
import org.springframework.web.context.request.async.DeferredResult;
import reactor.core.publisher.Flux;
import reactor.core.publisher.Mono;

/** A method that is right in a controller is right as a listener, or start-up says why not. */
@ExtendWith(OutputCaptureExtension.class)
@Tag("slow")
class MethodsTest {

    private static final List<Object> SEEN = new CopyOnWriteArrayList<>();

    @AutoClose
    static final App APP = App.with(Checked.class, CheckedByProxy.class, Overriding.class, Later.class)
            .using(Library.VALIDATION)
            .retryingAtOnce(2)
            .start();

    @BeforeEach
    void forget() {
        SEEN.clear();
    }

    private static List<String> errors(String type, String data) {
        String id = UUID.randomUUID().toString();
        APP.sender().deliver("{\"id\":\"%s\",\"type\":\"%s\",\"data\":%s}".formatted(id, type, data));
        return APP.awaitErrors(id);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            valid      | {"quantity":@}               | quantity: must be greater than 0
            proxied    | {"quantity":@}               | quantity: must be greater than 0
            overriding | {"quantity":@}               | quantity: must be greater than 0
            list       | [{"quantity":1},{"quantity":@}] | [1].quantity: must be greater than 0
            elements   | [{"quantity":@}]             | [0].quantity: must be greater than 0
            direct     | @                            | quantity: must be greater than 0
            """)
    void aViolationIsDeadAtOnce(String type, String data, String violation) {
        assertThat(errors(type, data.replace("@", "-3")))
                .singleElement()
                .asString()
                .contains(violation);
        assertThat(SEEN).isEmpty();

        assertThat(errors(type, data.replace("@", "3"))).isEmpty();
        assertThat(SEEN).hasSize(1);
    }

    @Test
    void aValidationGroupApplies() {
        assertThat(errors("grouped", "{\"quantity\":-3}"))
                .singleElement()
                .asString()
                .contains("sku")
                .doesNotContain("quantity:");
    }

    @Test
    void aListThatWasMeantAsABatchIsPointedToTheRightType() {
        assertThat(errors("batch", "{}")).singleElement().asString().contains("List<WebhookEvent>");
    }

    @ParameterizedTest
    @ValueSource(strings = {"mono", "flux", "future", "callable", "undeclared"})
    void aResultThatComesLaterIsAwaited(String type) {
        assertThat(errors(type, "1")).isEmpty();
        assertThat(SEEN).containsExactly(1);
        assertThat(errors(type, "-1")).singleElement().asString().startsWith(WebhookRejectedException.class.getName());
    }

    static Stream<Arguments> mistakes() {
        return Stream.of(
                Arguments.of(TransactionalMono.class, "transactional = false"),
                Arguments.of(Deferred.class, "DeferredResult"),
                Arguments.of(Header.class, "@RequestHeader"),
                Arguments.of(Variable.class, "@PathVariable"),
                Arguments.of(AllHeaders.class, "HttpHeaders"),
                Arguments.of(SetOfEvents.class, "List<WebhookEvent>"));
    }

    @ParameterizedTest
    @MethodSource("mistakes")
    void whatWouldGoWrongStopsStartUp(Class<?> listener, String message) {
        assertThatThrownBy(() -> App.with(listener).start().close())
                .hasMessageContainingAll(listener.getSimpleName() + ".handle()", message);
    }

    @Test
    void aReturnedStatusIsNamedAtStartUp(CapturedOutput log) {
        App.with(Answering.class).start().close();

        assertThat(log).containsPattern("Answering.handle\\(\\).*ResponseEntity.*throw");
    }

    interface Shipping {}

    record Line(
            @Positive int quantity,
            @NotBlank(groups = Shipping.class) String sku) {}

    static class Checked {

        @WebhookListener("valid")
        void valid(@Valid @WebhookPayload("/data") Line line) {
            SEEN.add(line);
        }

        @WebhookListener("list")
        void list(@Valid @WebhookPayload("/data") List<Line> lines) {
            SEEN.add(lines);
        }

        @WebhookListener("elements")
        void elements(@WebhookPayload("/data") List<@Valid Line> lines) {
            SEEN.add(lines);
        }

        @WebhookListener("direct")
        void direct(@Positive @WebhookPayload("/data") int quantity) {
            SEEN.add(quantity);
        }

        @WebhookListener("grouped")
        void grouped(@Validated(Shipping.class) @WebhookPayload("/data") Line line) {}

        @WebhookListener("batch")
        void batch(List<Line> lines) {}
    }

    @Validated
    static class CheckedByProxy {

        @WebhookListener("proxied")
        void valid(@Valid @WebhookPayload("/data") Line line) {
            SEEN.add(line);
        }
    }

    /** Bean Validation's own method validation refuses this declaration, and a controller takes it. */
    static class Overriding implements Consumer<Line> {

        @Override
        @WebhookListener("overriding")
        public void accept(@Valid @WebhookPayload("/data") Line line) {
            SEEN.add(line);
        }
    }

    static class Later {

        private static int work(int value) {
            if (value < 0) {
                throw new WebhookRejectedException("negative");
            }
            SEEN.add(value);
            return value;
        }

        @WebhookListener(value = "mono", transactional = false)
        Mono<Integer> mono(@WebhookPayload("/data") int value) {
            return Mono.delay(Duration.ofMillis(200)).map(tick -> work(value));
        }

        @WebhookListener(value = "flux", transactional = false)
        Flux<Integer> flux(@WebhookPayload("/data") int value) {
            return Flux.just(0).concatWith(mono(value));
        }

        @WebhookListener(value = "future", transactional = false)
        CompletableFuture<Integer> future(@WebhookPayload("/data") int value) {
            return mono(value).toFuture();
        }

        @WebhookListener("callable")
        Callable<Integer> callable(@WebhookPayload("/data") int value) {
            return () -> work(value);
        }

        @WebhookListener(value = "undeclared", transactional = false)
        Object undeclared(@WebhookPayload("/data") int value) {
            return mono(value);
        }
    }

    static class TransactionalMono {

        @WebhookListener("x")
        Mono<Void> handle() {
            return Mono.empty();
        }
    }

    static class Deferred {

        @WebhookListener(value = "x", transactional = false)
        DeferredResult<String> handle() {
            return new DeferredResult<>();
        }
    }

    static class Header {

        @WebhookListener("x")
        void handle(@RequestBody String body, @RequestHeader("X-Shop") String shop) {}
    }

    static class Variable {

        @WebhookListener("x")
        void handle(@PathVariable String tenant) {}
    }

    static class AllHeaders {

        @WebhookListener("x")
        void handle(HttpHeaders headers) {}
    }

    static class SetOfEvents {

        @WebhookListener("x")
        void handle(Set<WebhookEvent> events) {}
    }

    static class Answering {

        @WebhookListener("x")
        ResponseEntity<Void> handle(@RequestBody String body) {
            return ResponseEntity.internalServerError().build();
        }
    }
}
