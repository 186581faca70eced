package dev.webhookinbox.intake;

import java.util.List;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/** Sees every outcome just before it is answered. */
@FunctionalInterface
public interface OutcomeObserver {

    /** The provider is a configured name or {@code unknown}, so a sender cannot make up new ones. */
    void observe(String provider, UnaryOperator<@Nullable String> headers, Outcome outcome);

    /** The application has stored these events itself, with no request. */
    default void submitted(List<Receipt> receipts) {}
}
