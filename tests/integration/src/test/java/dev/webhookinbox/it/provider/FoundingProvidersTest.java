package dev.webhookinbox.it.provider;

import static org.assertj.core.api.Assertions.assertThat;

import dev.webhookinbox.WebhookEvent;
import dev.webhookinbox.WebhookListener;
import dev.webhookinbox.it.support.App;
import dev.webhookinbox.it.support.Recorder;
import dev.webhookinbox.it.support.Sender;
import java.time.Instant;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.slf4j.MDC;

class FoundingProvidersTest {

    private static final List<String> BOOQR_TYPES = List.of(
            "booking.created",
            "booking.confirmed",
            "booking.cancelled",
            "booking.completed",
            "payment.received",
            "payment.refunded",
            "door.unlocked",
            "door.locked",
            "door.fault",
            "device.online",
            "device.offline");
    private static final List<String> SWIFTGUEST_TYPES = List.of(
            "reservation.created",
            "reservation.updated",
            "reservation.cancelled",
            "reservation.checked_in",
            "reservation.checked_out",
            "payment.succeeded",
            "payment.failed",
            "payment.refunded",
            "guest.created",
            "housekeeping.status_changed",
            "rate.updated",
            "inventory.updated");

    @AutoClose
    static final App APP = App.with(Hotel.class, Recorder.class)
            .set(
                    "webhooks.providers.swiftguest.secret=s",
                    "webhooks.providers.headout.secret=the+token/1",
                    "webhooks.providers.headout.time-zone=Asia/Kolkata")
            .start();

    @Test
    void everyDocumentedTypeReachesTheListenerOfItsProvider() {
        BOOQR_TYPES.forEach(type -> APP.sender().deliver(type, type));
        for (String type : SWIFTGUEST_TYPES) {
            long now = Instant.now().getEpochSecond();
            String body = Sender.event(type, type);
            APP.sender()
                    .post(
                            "/webhooks/swiftguest",
                            body,
                            "SwiftGuest-Signature",
                            "t=" + now + ", v1=" + Sender.hmac("s", now + "." + body),
                            "SwiftGuest-Request-Id",
                            "req_1");
        }

        APP.awaitNothingPending();
        assertThat(APP.bean(Hotel.class).booqr).hasSize(11).containsAll(BOOQR_TYPES);
        assertThat(APP.bean(Hotel.class).swiftGuest)
                .hasSize(12)
                .containsAll(
                        SWIFTGUEST_TYPES.stream().map(type -> type + " req_1").toList());
    }

    @Test
    void threeStatusesOfOneHeadoutBookingAreThreeEventsAndItsTokenIsNotKept() {
        for (String status : List.of("PENDING", "COMPLETED", "CANCELLED", "COMPLETED")) {
            String body = "{\"bookingId\":7,\"status\":\"" + status + "\",\"eventTimestamp\":\"2026-01-15T10:30:00\"}";
            assertThat(APP.sender()
                            .post(
                                    "/webhooks/headout?token=the+token/1",
                                    body,
                                    "X-Original-URI",
                                    "/webhooks/headout?token=the+token/1")
                            .statusCode())
                    .isEqualTo(200);
        }

        APP.awaitNothingPending();
        assertThat(APP.bean(Recorder.class).of("headout"))
                .allSatisfy(event -> {
                    assertThat(event.occurredAt()).isEqualTo("2026-01-15T05:00:00Z");
                    assertThat(event.header("X-Original-URI")).isNull();
                })
                .extracting(WebhookEvent::type)
                .containsExactlyInAnyOrder("booking.pending", "booking.completed", "booking.cancelled");
    }

    static class Hotel {

        final List<String> booqr = new CopyOnWriteArrayList<>();
        final List<String> swiftGuest = new CopyOnWriteArrayList<>();

        @WebhookListener(
                value = {"booking.*", "payment.*", "door.*", "device.*"},
                provider = "booqr")
        void fromBooqr(WebhookEvent event) {
            booqr.add(event.type());
        }

        @WebhookListener(
                value = {"reservation.*", "payment.*", "guest.created", "housekeeping.*", "*.updated"},
                provider = "SwiftGuest")
        void fromSwiftGuest() {
            swiftGuest.add(MDC.get("webhook.type") + " " + MDC.get("webhook.request-id"));
        }
    }
}
