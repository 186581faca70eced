package dev.webhookinbox.signature;

/** Whether a request is authentic. */
public sealed interface Verdict {

    /** It is, under this secret. */
    record Authentic(String secret) implements Verdict {
        @Override
        public String toString() {
            return "Authentic";
        }
    }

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
        MALFORMED,
        MISMATCH,
        STALE
    }
}
