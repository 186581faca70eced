package dev.webhookinbox.provider.signature;

import dev.webhookinbox.provider.template.Message;
import java.time.Duration;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Whether a request is authentic. */
public sealed interface Verdict {

    /**
     * It is, under this secret. A signature that does not cover its event has a nonce. If only some of the request's items
     * are authentic, all are listed, each with its own verdict.
     */
    record Authentic(String secret, @Nullable Nonce nonce, List<Item> mixedItems) implements Verdict {

        public Authentic(String secret) {
            this(secret, null);
        }

        public Authentic(String secret, @Nullable Nonce nonce) {
            this(secret, nonce, List.of());
        }

        @Override
        public String toString() {
            return "Authentic";
        }
    }

    /** An item that carries its own proof. */
    record Item(Message message, Verdict verdict) {}

    /** A signed value that may vouch for one event only, and the tolerance of the timestamp that is signed with it. */
    record Nonce(String value, Duration tolerance) {}

    /** It is not. The reason is safe to log. */
    record Refused(Fault fault, String reason) implements Verdict {

        /** Whether there was no signature to check, as opposed to a wrong one. */
        public boolean isUnsigned() {
            return fault == Fault.NO_SECRET || fault == Fault.MISSING;
        }
    }

    /** What was wrong, ordered by how far the request got. */
    enum Fault {
        NO_SECRET,
        MISSING,
        /** The vendor gave no key for this secret. Unless another secret gets further, the sender is asked to retry. */
        UNCHECKED,
        OTHER_ACCOUNT,
        MALFORMED,
        MISMATCH,
        STALE
    }
}
