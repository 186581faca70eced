package dev.webhookinbox.sample;

import dev.webhookinbox.WebhookEvent;
import dev.webhookinbox.WebhookListener;
import dev.webhookinbox.WebhookPayload;
import java.util.Locale;
import org.jspecify.annotations.Nullable;
import org.springframework.stereotype.Component;

/** Keeps the bookings of three channels in one table. */
@Component
class BookingListeners {

    private final Operations operations;

    BookingListeners(Operations operations) {
        this.operations = operations;
    }

    @WebhookListener(value = "booking.*", provider = "booqr")
    void booqr(@WebhookPayload("/data/booking") BooqrBooking booking, WebhookEvent event) {
        save(event, booking.id(), booking.guestName(), booking.status());
    }

    @WebhookListener(value = "reservation.*", provider = "swiftguest")
    void swiftGuest(@WebhookPayload("/data/object") Reservation reservation, WebhookEvent event) {
        Guest guest = reservation.guest();
        save(
                event,
                reservation.id(),
                guest == null ? null : guest.firstName() + " " + guest.lastName(),
                reservation.status());
    }

    @WebhookListener(value = "booking.*", provider = "headout")
    void headout(HeadoutStatus change, WebhookEvent event) {
        save(event, Long.toString(change.bookingId()), null, change.status());
    }

    /** Each channel has an ordering key, so a straggler cannot overwrite a newer status. */
    private void save(WebhookEvent event, String reference, @Nullable String guest, String status) {
        if (!event.superseded()) {
            operations.save(
                    new Operations.Booking(event.provider(), reference, guest, status.toLowerCase(Locale.ROOT)));
        }
    }

    record BooqrBooking(String id, @Nullable String guestName, String status) {}

    record Reservation(String id, String status, @Nullable Guest guest) {}

    record Guest(String firstName, String lastName) {}

    record HeadoutStatus(long bookingId, String status) {}
}
