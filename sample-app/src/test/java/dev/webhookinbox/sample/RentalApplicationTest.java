package dev.webhookinbox.sample;

import static org.assertj.core.api.Assertions.assertThat;

import dev.webhookinbox.test.AutoConfigureWebhookTester;
import dev.webhookinbox.test.TestWebhook;
import dev.webhookinbox.test.WebhookDelivery;
import dev.webhookinbox.test.WebhookTester;
import java.time.OffsetDateTime;
import org.junit.jupiter.api.Test;
import org.springframework.beans.factory.annotation.Autowired;
import org.springframework.boot.test.context.SpringBootTest;

@SpringBootTest(properties = "demo=false")
@AutoConfigureWebhookTester
class RentalApplicationTest {

    @Autowired
    WebhookTester webhooks;

    @Autowired
    Operations operations;

    @Test
    void savesAConfirmedBookingOnce() {
        WebhookDelivery delivery = webhooks.from("booqr").body("""
                {"id": "evt_1", "type": "booking.confirmed",
                 "data": {"booking": {"id": "bk-1", "guestName": "Guest 1", "status": "CONFIRMED"}}}
                """).send();

        assertThat(delivery).isAccepted().isDone();
        assertThat(delivery.sendAgain()).isDuplicate().hasAttempts(1);
        assertThat(operations.latest().bookings())
                .containsOnlyOnce(new Operations.Booking("booqr", "bk-1", "Guest 1", "confirmed"));
    }

    @Test
    void savesAReservationWithItsGuest() {
        assertThat(webhooks.from("swiftguest").body("""
                {"id": "evt_1", "type": "reservation.created",
                 "data": {"object": {"id": "res_1", "status": "confirmed", "guest": {"first_name": "Guest", "last_name": "2"}}}}
                """).send()).isDone();

        assertThat(operations.latest().bookings())
                .contains(new Operations.Booking("swiftguest", "res_1", "Guest 2", "confirmed"));
    }

    @Test
    void keepsTheNewerStatusWhenAnOlderOneArrivesLate() {
        String change = "{\"bookingId\": 7, \"status\": \"%s\", \"eventTimestamp\": \"2026-03-01T%s\"}";

        assertThat(webhooks.from("headout")
                        .body(change.formatted("CANCELLED", "11:00:00"))
                        .send())
                .isDone();
        assertThat(webhooks.from("headout")
                        .body(change.formatted("PENDING", "10:00:00"))
                        .send())
                .isDone();

        assertThat(operations.latest().bookings()).contains(new Operations.Booking("headout", "7", null, "cancelled"));
    }

    @Test
    void createsACleaningTaskForACheckout() {
        assertThat(webhooks.from("checkyout").body("""
                {"event_id": "e1", "event": "checkout", "property_name": "Pine Cabin", "timestamp": "2026-03-01T09:30:00.000Z"}
                """).send()).isDone();

        assertThat(operations.latest().cleaningTasks())
                .containsExactly(
                        new Operations.CleaningTask("Pine Cabin", OffsetDateTime.parse("2026-03-01T09:30:00Z")));
    }

    @Test
    void opensAnIncidentOnlyForAnAuthenticAndFreshAlarm() {
        TestWebhook alarm = webhooks.from("chekt").body("""
                {"id": "evt_1", "type": "alarm.created", "data": {"alarm_id": "A-1", "location": "Garage", "priority": "HIGH"}}
                """);

        assertThat(alarm.sendForged()).isUnauthorized();
        assertThat(alarm.sendStale()).isUnauthorized();
        assertThat(operations.latest().incidents()).isEmpty();

        assertThat(alarm.send()).isDone();
        assertThat(operations.latest().incidents()).containsExactly(new Operations.Incident("A-1", "Garage", "HIGH"));
    }
}
