package dev.webhookinbox;

import java.time.Instant;

/**
 * A call of a listener that has not ended yet.
 *
 * @param number the event's number in the {@link WebhookInbox}
 * @param listener the listener's id
 * @param attempt which attempt it is, from 1
 * @param runningSince when the call began
 */
public record WebhookRun(long number, String listener, int attempt, Instant runningSince) {}
