package dev.webhookinbox.provider.signature;

import dev.webhookinbox.provider.template.Message;
import dev.webhookinbox.support.Deadline;
import dev.webhookinbox.support.UnavailableException;
import java.time.Instant;
import java.util.List;

/** A way to authenticate requests. */
public interface Scheme {

    /** Whether the secret has the form that this scheme needs. */
    boolean accepts(String secret);

    /** The headers that carry its signatures. */
    default List<String> headers() {
        return List.of();
    }

    /** Throws if a key that it needs cannot be had by the deadline. */
    Verdict verify(Message message, String secret, Instant now, Deadline deadline) throws UnavailableException;

    /** If a verified request asks for consent to a subscription, gives that and returns true. */
    default boolean confirmSubscription(Message message, Deadline deadline) throws UnavailableException {
        return false;
    }
}
