package dev.webhookinbox.sample;

import dev.webhookinbox.WebhookListener;
import dev.webhookinbox.WebhookPayload;
import java.time.Instant;
import java.time.ZoneOffset;
import org.springframework.stereotype.Component;

/** Turns what happens at a property into work for its staff. */
@Component
class PropertyListeners {

    private final Operations operations;

    PropertyListeners(Operations operations) {
        this.operations = operations;
    }

    @WebhookListener(value = "checkout", provider = "checkyout")
    void scheduleCleaning(Checkout checkout) {
        operations.add(new Operations.CleaningTask(
                checkout.propertyName(), checkout.timestamp().atOffset(ZoneOffset.UTC)));
    }

    @WebhookListener(value = "alarm.created", provider = "chekt")
    void openIncident(@WebhookPayload("/data") Alarm alarm) {
        operations.add(new Operations.Incident(alarm.alarmId(), alarm.location(), alarm.priority()));
    }

    record Checkout(String propertyName, Instant timestamp) {}

    record Alarm(String alarmId, String location, String priority) {}
}
