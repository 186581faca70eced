package dev.webhookinbox.benchmark.receiver;

import dev.webhookinbox.WebhookListener;
import dev.webhookinbox.WebhookPayload;
import org.springframework.context.annotation.Profile;
import org.springframework.stereotype.Component;

/** The starter with a listener for single events. */
@Component
@Profile({"starter", "starter-webflux", "starter-wide", "starter-shared"})
record StarterListener(Effects effects) {

    @WebhookListener(value = "booking.confirmed", id = "bookings")
    void confirm(@WebhookPayload("/data/booking") Effects.Booking booking) {
        effects.apply(booking);
    }
}
