package dev.webhookinbox;

import java.time.Instant;
import org.jspecify.annotations.Nullable;

/**
 * An event in the {@link WebhookInbox}, without its content.
 *
 * @param number the inbox's own key, which grows in order of arrival
 * @param provider the provider's configured name
 * @param tenant the tenant, if any
 * @param id the event id
 * @param type the event type
 * @param status where the event stands
 * @param occurredAt when it happened according to the sender, if it says
 * @param receivedAt when it was first received
 */
public record WebhookSummary(
        long number,
        String provider,
        @Nullable String tenant,
        String id,
        String type,
        WebhookStatus status,
        @Nullable Instant occurredAt,
        Instant receivedAt) {}
