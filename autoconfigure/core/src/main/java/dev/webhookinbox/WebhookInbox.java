package dev.webhookinbox;

import java.util.List;
import java.util.Optional;
import java.util.Set;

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
     * duplicates. A listener that is running on it is interrupted.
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

    /**
     * Starts no more listener calls for a provider or a listener, on any instance and also after a restart, until it is
     * resumed. Its events are still stored, and wait at no cost of an attempt. Calls that are running finish.
     *
     * <pre>
     * inbox.pause(WebhookScope.listener("mailer"));
     * </pre>
     *
     * @throws WebhookInboxException if there is no such provider or listener
     */
    default void pause(WebhookScope scope) {
        throw new UnsupportedOperationException("This inbox cannot pause");
    }

    /**
     * Ends a {@linkplain #pause pause}, if there is one.
     *
     * @throws WebhookInboxException if there is no such provider or listener
     */
    default void resume(WebhookScope scope) {
        throw new UnsupportedOperationException("This inbox cannot pause");
    }

    /**
     * Stores an event that the application has fetched itself, for example after an outage. No signature is checked. If the
     * event also arrives as a webhook, before or after, its listeners run once.
     *
     * <pre>
     * inbox.submit(WebhookSubmission.of("stripe", json));
     * </pre>
     *
     * @return how many of its events were new: 1, or 0 for a duplicate, unless the body holds several
     * @throws WebhookInboxException if the provider or tenant is unknown, or the event's id or type cannot be found
     */
    default int submit(WebhookSubmission submission) {
        throw new UnsupportedOperationException("This inbox takes no submissions");
    }

    /** What is {@linkplain #pause paused}. */
    default Set<WebhookScope> paused() {
        return Set.of();
    }

    /** The calls on all instances that have been running for more than a second or two, oldest first. */
    default List<WebhookRun> running() {
        return List.of();
    }
}
