package dev.webhookinbox.it.listener;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.annotation.JsonCreator;
import dev.webhookinbox.WebhookDetails;
import dev.webhookinbox.WebhookEvent;
import dev.webhookinbox.WebhookListener;
import dev.webhookinbox.WebhookPayload;
import dev.webhookinbox.WebhookStatus;
import dev.webhookinbox.it.support.App;
import dev.webhookinbox.it.support.Waiting;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.Queue;
import java.util.UUID;
import java.util.concurrent.ConcurrentLinkedQueue;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.springframework.transaction.annotation.EnableTransactionManagement;
import org.springframework.transaction.annotation.Transactional;
import org.springframework.transaction.interceptor.TransactionAspectSupport;
import org.springframework.transaction.support.TransactionSynchronizationManager;

class BindingTest {

    @AutoClose
    static final App APP = App.with(Listeners.class, Proxied.class, BehindAnInterface.class)
            .set(
                    "spring.main.lazy-initialization=true",
                    "spring.aop.auto=false",
                    "spring.jackson.deserialization.fail-on-unknown-properties=true",
                    "webhooks.providers.booqr.time-zone=Europe/Berlin",
                    "types.meta=by.property")
            .start();

    private static final Queue<Object> SEEN = new ConcurrentLinkedQueue<>();

    private WebhookDetails deliver(String type, String fields, WebhookStatus outcome) {
        String id = UUID.randomUUID().toString();
        SEEN.clear();
        APP.sender().deliver("{\"id\":\"" + id + "\",\"type\":\"" + type + "\"" + fields + "}");
        return APP.awaitStatus(id, outcome);
    }

    @Test
    void fillsEachParameterFromItsPartOfThePayload() {
        deliver("typed", ",\"data\":{\"device_id\":\"d1\",\"price\":\"5 cents\",\"unknown\":1}", WebhookStatus.DONE);

        assertThat(SEEN).containsExactly(new Device("d1", new Money(5)), "d1", "typed");
    }

    @Test
    void givesTheBodyAsTextAndBytesAndAnAbsentPartAsNothing() {
        WebhookDetails event = deliver("raw", ",\"tags\":[\"Zoë\"]", WebhookStatus.DONE);

        String body = new String(event.body(), UTF_8);
        assertThat(SEEN).containsExactly(body, body, List.of("Zoë"), Optional.empty(), true);
    }

    @Test
    void readsATimeWithoutAnOffsetInTheProvidersZone() {
        deliver("timed", ",\"at\":\"2026-01-01 01:00:00\"", WebhookStatus.DONE);

        assertThat(SEEN).containsExactly(Instant.parse("2026-01-01T00:00:00Z"));
    }

    @Test
    void bindsAForm() {
        SEEN.clear();
        APP.sender().deliver("id=form1&type=form&MessageSid=SM1&count=2&tags=a");

        APP.awaitStatus("form1", WebhookStatus.DONE);
        assertThat(SEEN).containsExactly(new Sms("SM1", 2, List.of("a")));
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {",\"data\":[1] | does not fit", ",\"data\":null | has nothing at \"/data\""})
    void aPayloadThatCannotBeBoundIsDeadAtOnce(String fields, String reason) {
        assertThat(deliver("typed", fields, WebhookStatus.DEAD)
                        .listeners()
                        .get(0)
                        .attempts())
                .singleElement()
                .extracting(WebhookDetails.Attempt::error)
                .asString()
                .contains(reason);
    }

    @Test
    void listenersBehindProxiesRunWithTheirAdvice() {
        deliver("proxied", "", WebhookStatus.DONE);

        assertThat(SEEN)
                .containsExactlyInAnyOrder(
                        "class proxy in a transaction: true", "interface proxy in a transaction: true");
    }

    @Test
    void aMetaAnnotationAndAPlaceholderWork() {
        deliver("by.property", "", WebhookStatus.DONE);

        assertThat(SEEN).containsExactly("meta");
    }

    @Test
    void aListenerThatAsksForARollbackHasNotSucceeded() {
        String id = deliver("rollback", "", WebhookStatus.PENDING).summary().id();

        Waiting.briefly()
                .untilAsserted(() -> assertThat(APP.event(id).listeners().get(0).attempts())
                        .anyMatch(attempt -> attempt.error().contains("rollback-only")));
    }

    record Money(long cents) {
        @JsonCreator
        static Money of(String text) {
            return new Money(Long.parseLong(text.replace(" cents", "")));
        }
    }

    record Device(String deviceId, Money price) {}

    record Sms(String messageSid, int count, List<String> tags) {}

    public static class DeviceBean {

        private String deviceId;

        public void setDeviceId(String deviceId) {
            this.deviceId = deviceId;
        }
    }

    @Retention(RetentionPolicy.RUNTIME)
    @WebhookListener("${types.meta}")
    @interface OnConfiguredType {}

    @EnableTransactionManagement
    static class Listeners {

        @WebhookListener("typed")
        void typed(
                @WebhookPayload("/data") Device device, WebhookEvent event, @WebhookPayload("/data") DeviceBean bean) {
            SEEN.addAll(List.of(device, bean.deviceId, event.payload("/type", String.class)));
        }

        @WebhookListener("raw")
        void raw(
                String text,
                byte[] bytes,
                @WebhookPayload("/tags") List<String> tags,
                @WebhookPayload("/none") Optional<Device> none,
                @WebhookPayload("/none") @Nullable Device absent) {
            SEEN.addAll(List.of(text, new String(bytes, UTF_8), tags, none, absent == null));
        }

        @WebhookListener("timed")
        void timed(@WebhookPayload("/at") Instant at) {
            SEEN.add(at);
        }

        @WebhookListener("form")
        void form(Sms sms) {
            SEEN.add(sms);
        }

        @OnConfiguredType
        void meta() {
            SEEN.add("meta");
        }
    }

    static class Proxied {

        @Transactional
        @WebhookListener(value = "proxied", transactional = false)
        void packagePrivate() {
            SEEN.add("class proxy in a transaction: " + TransactionSynchronizationManager.isActualTransactionActive());
        }

        @Transactional
        @WebhookListener("rollback")
        void rollBack() {
            TransactionAspectSupport.currentTransactionStatus().setRollbackOnly();
        }
    }

    static class BehindAnInterface implements Runnable {

        @Override
        @Transactional
        @WebhookListener(value = "proxied", transactional = false)
        public void run() {
            SEEN.add("interface proxy in a transaction: "
                    + TransactionSynchronizationManager.isActualTransactionActive());
        }
    }
}
