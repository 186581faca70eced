package dev.webhookinbox;

import java.time.Instant;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * An event in the {@link WebhookInbox}, with its content and what each listener made of it.
 *
 * @param summary the event
 * @param headers the stored headers by lower-case name, with signatures masked; empty once erased
 * @param body the bytes received, or {@code null} once {@code webhooks.payload-retention} has erased them
 * @param listeners the listeners that have been given the event
 */
@SuppressWarnings("ArrayRecordComponent") // A body is bytes; equality of details has no use.
public record WebhookDetails(
        WebhookSummary summary, Map<String, String> headers, byte @Nullable [] body, List<Listener> listeners) {

    /**
     * One listener's work on an event.
     *
     * @param id the listener's id
     * @param status where that work stands
     * @param nextAttemptAt when it is due, if it is waiting for a time
     * @param attempts its attempts, oldest first, including those before a replay
     */
    public record Listener(
            String id, WebhookStatus status, @Nullable Instant nextAttemptAt, List<Attempt> attempts) {}

    /**
     * One finished run of a listener.
     *
     * @param number which attempt it was, from 1; a replay counts from 1 again
     * @param finishedAt when it ended
     * @param error the failure with its stack trace, or {@code null} for a success
     */
    public record Attempt(
            int number, Instant finishedAt, @Nullable String error) {}
}
