package dev.webhookinbox.provider.scheme;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import dev.webhookinbox.provider.signature.Verdict;
import dev.webhookinbox.support.Text;
import org.jspecify.annotations.Nullable;

/** Ends a verification early, with the verdict {@link Verdict.Refused}. Its reason is safe to log. */
final class RefusedException extends Exception {

    private static final long serialVersionUID = 1L;

    private final Verdict.Fault fault;

    RefusedException(Verdict.Fault fault, String reason) {
        super(reason, null, false, false);
        this.fault = fault;
    }

    static RefusedException malformed(String reason) {
        return new RefusedException(Verdict.Fault.MALFORMED, reason);
    }

    static RefusedException mismatch(String reason) {
        return new RefusedException(Verdict.Fault.MISMATCH, reason);
    }

    /** The request names an account that is not the configured one. */
    static RefusedException otherAccount(String what, @Nullable String named, String key) {
        return new RefusedException(
                Verdict.Fault.OTHER_ACCOUNT,
                "it is for %s '%s', which is not account.%s"
                        .formatted(what, Text.loggable(requireNonNullElse(named, "")), key));
    }

    Verdict verdict() {
        return new Verdict.Refused(fault, requireNonNull(getMessage()));
    }
}
