package dev.webhookinbox.benchmark.receiver;

import dev.webhookinbox.WebhookEvent;
import dev.webhookinbox.WebhookListener;
import java.util.List;
import org.springframework.context.annotation.Profile;
import org.springframework.stereotype.Component;

/** The starter with a batch listener. */
@Component
@Profile("starter-batch")
record StarterBatchListener(Effects effects) {

    @WebhookListener(value = "booking.confirmed", id = "bookings")
    void confirm(List<WebhookEvent> events) {
        effects.applyAll(events.stream()
                .map(event -> event.payload("/data/booking", Effects.Booking.class))
                .toList());
    }
}
