package dev.webhookinbox;

import java.util.List;
import java.util.Optional;

/**
 * Looks into the inbox and repairs what went wrong. Inject it like any bean.
 *
 * <pre>
 * inbox.retryAll(WebhookQuery.all().provider("stripe").status(WebhookStatus.DEAD));
 * </pre>
 *
 * <p>Each call commits by itself, apart from any transaction of the caller. Listeners run afterwards, on any instance.
 */
public interface WebhookInbox {

    /**
     * Returns up to {@code limit} matching events (at most 1,000), newest first. For the next page, repeat the query
     * with {@link WebhookQuery#before} the last number.
     */
    List<WebhookSummary> find(WebhookQuery query, int limit);

    /** Returns an event with its headers, body and attempts. */
    Optional<WebhookDetails> get(long number);

    /**
     * Runs the event's failed listeners now: a dead one gets one more attempt, and one that awaits a retry stops
     * waiting. Listeners that have succeeded do not run again.
     *
     * @throws WebhookInboxException if there is no such event, or no listener has failed
     */
    void retry(long number);

    /**
     * Runs every listener that matches the event today, from attempt 1, <em>also those that have succeeded</em>.
     *
     * @throws WebhookInboxException if there is no such event, it is still pending, or its payload has been erased
     */
    void replay(long number);

    /**
     * Gives up on the event's unfinished listeners. The event becomes {@link WebhookStatus#IGNORED}, and still stops
     * duplicates.
     *
     * @throws WebhookInboxException if there is no such event, or it is neither pending nor dead
     */
    void discard(long number);

    /**
     * {@linkplain #retry Retries} the matching events in their original order, one at a time beside live traffic.
     *
     * @return how many were queued; those with no failed listener are passed over
     */
    long retryAll(WebhookQuery query);

    /**
     * {@linkplain #replay Replays} the matching events in their original order, one at a time beside live traffic.
     *
     * @return how many were queued; those that are pending or erased are passed over
     */
    long replayAll(WebhookQuery query);
}
