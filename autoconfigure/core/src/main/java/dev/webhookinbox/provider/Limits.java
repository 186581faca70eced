package dev.webhookinbox.provider;

import static java.util.Objects.requireNonNullElse;

import dev.webhookinbox.support.Deadline;
import dev.webhookinbox.support.SetupException;
import java.time.Duration;
import org.springframework.util.unit.DataSize;

/** How large a request may be, and how long it may wait for its answer. */
public record Limits(DataSize maxBodySize, Duration ackTimeout) {

    private static final DataSize LARGEST = DataSize.ofGigabytes(1);

    /** Checks the values under a property prefix. */
    public static Limits of(String property, DataSize maxBodySize, Duration ackTimeout) {
        if (maxBodySize.toBytes() < 1 || maxBodySize.compareTo(LARGEST) > 0) {
            throw new SetupException(property + ".max-body-size is " + maxBodySize + ".", "Set it between 1B and 1GB.");
        }
        if (ackTimeout.toMillis() < 100) {
            throw new SetupException(
                    property + ".ack-timeout is " + ackTimeout.toMillis() + " ms, in which no event can be stored.",
                    "Set it to at least 100ms. A number without a unit is in milliseconds.");
        }
        return new Limits(maxBodySize, ackTimeout);
    }

    /** A fifth of the sender's deadline is left for the network. */
    Limits of(String property, ProviderSettings provider) {
        Duration timeout = requireNonNullElse(provider.ackTimeout(), ackTimeout);
        Duration allowed = provider.deadline() == null
                ? timeout
                : provider.deadline().multipliedBy(4).dividedBy(5);
        return of(
                property,
                requireNonNullElse(provider.maxBodySize(), maxBodySize),
                allowed.compareTo(timeout) < 0 ? allowed : timeout);
    }

    public int maxBytes() {
        return (int) maxBodySize.toBytes();
    }

    /** When to stop waiting, so that the answer is on its way within the timeout. */
    public Deadline deadlineFromNow() {
        return Deadline.after(ackTimeout.minus(ackTimeout.dividedBy(10)));
    }
}
