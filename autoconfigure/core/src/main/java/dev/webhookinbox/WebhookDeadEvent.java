package dev.webhookinbox;

import org.jspecify.annotations.Nullable;

/**
 * The application event that is published when a listener has failed for good, on the instance that found it so. It
 * is a notification: a crash can lose it, while the dead webhook stays in the inbox.
 *
 * @param number the webhook's number in the {@link WebhookInbox}
 * @param provider the provider's configured name
 * @param tenant the tenant, if any
 * @param id the event id
 * @param type the event type
 * @param listener the id of the listener that failed
 * @param cause its last failure
 */
public record WebhookDeadEvent(
        long number,
        String provider,
        @Nullable String tenant,
        String id,
        String type,
        String listener,
        Throwable cause) {}
