package dev.webhookinbox.intake;

import dev.webhookinbox.provider.Answer;
import dev.webhookinbox.provider.Provider;
import dev.webhookinbox.support.Failures;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Supplier;

/**
 * What became of a request.
 *
 * @param kind the outcome's class
 * @param answer what the sender is told
 * @param receipts the events that it committed
 * @param reason why it failed, safe to log. Working that out may be costly, so it is done on demand.
 */
public record Outcome(Kind kind, Answer answer, List<Receipt> receipts, Supplier<String> reason) {

    static Outcome stored(Provider provider, List<Receipt> receipts) {
        Kind kind = receipts.stream().allMatch(Receipt::duplicate) ? Kind.DUPLICATE : Kind.STORED;
        return new Outcome(kind, provider.acknowledgement(), receipts, () -> "");
    }

    static Outcome handshake(Answer answer) {
        return new Outcome(Kind.HANDSHAKE, answer, List.of(), () -> "");
    }

    public static Outcome unauthorized(Provider provider, Supplier<String> reason) {
        return new Outcome(Kind.UNAUTHORIZED, provider.unauthorized(), List.of(), reason);
    }

    public static Outcome notFound(Supplier<String> reason) {
        return new Outcome(Kind.NOT_FOUND, Answer.empty(404), List.of(), reason);
    }

    public static Outcome unavailable(Provider provider, String reason) {
        return failed(
                Kind.UNAVAILABLE,
                Answer.empty(provider.settings().answer().retryStatus(), Map.of("Retry-After", "5")),
                reason);
    }

    public static Outcome tooSlow(Provider provider) {
        return unavailable(provider, "the body did not arrive in time");
    }

    public static Outcome brokeOff(Provider provider, Throwable cause) {
        return unavailable(provider, "the body broke off: " + Failures.summary(cause));
    }

    public static Outcome outOfMemory(Provider provider) {
        return unavailable(provider, "other large bodies take up the memory for this one");
    }

    /** The subject says which form of the body it is. */
    public static Outcome tooLarge(Provider provider, String subject) {
        return failed(
                Kind.TOO_LARGE,
                Answer.empty(413),
                subject + " is over max-body-size, which is "
                        + provider.limits().maxBytes() + " bytes");
    }

    public static Outcome wrongMethod(Provider provider, String reason) {
        return failed(
                Kind.WRONG_METHOD,
                Answer.empty(
                        405,
                        Map.of("Allow", String.join(", ", provider.methods().all()))),
                reason);
    }

    static Outcome failed(Kind kind, Answer answer, String reason) {
        return new Outcome(kind, answer, List.of(), () -> reason);
    }

    /** The values of the {@code outcome} tag. */
    public enum Kind {
        STORED,
        DUPLICATE,
        HANDSHAKE,
        UNAUTHORIZED,
        BAD_HANDSHAKE,
        NOT_FOUND,
        WRONG_METHOD,
        TOO_LARGE,
        UNAVAILABLE;

        boolean isFailure() {
            return this != STORED && this != DUPLICATE && this != HANDSHAKE;
        }

        @Override
        public String toString() {
            return name().toLowerCase(Locale.ROOT);
        }
    }
}
