package dev.webhookinbox;

import static java.util.Objects.requireNonNull;

/**
 * A provider or a listener, as something that the {@link WebhookInbox} can pause.
 *
 * @param kind which of the two it is
 * @param name the provider's configured name, or the listener's id
 */
public record WebhookScope(Kind kind, String name) {

    public WebhookScope {
        requireNonNull(kind, "kind");
        requireNonNull(name, "name");
    }

    /** Every listener's work on this provider's events. */
    public static WebhookScope provider(String name) {
        return new WebhookScope(Kind.PROVIDER, name);
    }

    /** This listener's work on every provider's events. */
    public static WebhookScope listener(String id) {
        return new WebhookScope(Kind.LISTENER, id);
    }

    /** What a scope's name stands for. */
    public enum Kind {
        PROVIDER,
        LISTENER
    }
}
