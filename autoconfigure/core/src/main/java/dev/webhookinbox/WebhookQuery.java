package dev.webhookinbox;

import static java.util.Objects.requireNonNull;

import java.time.Instant;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Selects events in the {@link WebhookInbox}. It is immutable: each method returns a copy with that criterion set.
 * None takes {@code null}, so a missing value cannot widen a bulk replay.
 */
public final class WebhookQuery {

    private @Nullable String provider;
    private @Nullable String tenant;
    private @Nullable String id;
    private List<String> types = List.of();
    private @Nullable WebhookStatus status;
    private @Nullable Instant since;
    private @Nullable Instant until;
    private @Nullable Long before;
    private @Nullable String text;

    private WebhookQuery() {}

    /** Matches every event. */
    public static WebhookQuery all() {
        return new WebhookQuery();
    }

    /** Events of this provider. */
    public WebhookQuery provider(String provider) {
        return with(copy -> copy.provider = requireNonNull(provider, "provider"));
    }

    public @Nullable String provider() {
        return provider;
    }

    /** Events of this tenant. */
    public WebhookQuery tenant(String tenant) {
        return with(copy -> copy.tenant = requireNonNull(tenant, "tenant"));
    }

    public @Nullable String tenant() {
        return tenant;
    }

    /** Events with exactly this id. */
    public WebhookQuery id(String id) {
        return with(copy -> copy.id = requireNonNull(id, "id"));
    }

    public @Nullable String id() {
        return id;
    }

    /** Events of any of these types. {@code *} matches any run of characters. */
    public WebhookQuery type(String... types) {
        return with(copy -> copy.types = List.of(types));
    }

    public List<String> types() {
        return types;
    }

    /** Events in this status. */
    public WebhookQuery status(WebhookStatus status) {
        return with(copy -> copy.status = requireNonNull(status, "status"));
    }

    public @Nullable WebhookStatus status() {
        return status;
    }

    /** Events received at or after this time. */
    public WebhookQuery since(Instant since) {
        return with(copy -> copy.since = requireNonNull(since, "since"));
    }

    public @Nullable Instant since() {
        return since;
    }

    /** Events received before this time. */
    public WebhookQuery until(Instant until) {
        return with(copy -> copy.until = requireNonNull(until, "until"));
    }

    public @Nullable Instant until() {
        return until;
    }

    /**
     * Events whose body holds this text, exactly as it is written there. No index helps with that, so in a large inbox
     * set other criteria too.
     */
    public WebhookQuery text(String text) {
        return with(copy -> copy.text = requireNonNull(text, "text"));
    }

    public @Nullable String text() {
        return text;
    }

    /** Events with a lower number than this one: the next page. */
    public WebhookQuery before(long number) {
        return with(copy -> copy.before = number);
    }

    public @Nullable Long before() {
        return before;
    }

    private WebhookQuery with(Consumer<WebhookQuery> change) {
        WebhookQuery copy = new WebhookQuery();
        copy.provider = provider;
        copy.tenant = tenant;
        copy.id = id;
        copy.types = types;
        copy.status = status;
        copy.since = since;
        copy.until = until;
        copy.before = before;
        copy.text = text;
        change.accept(copy);
        return copy;
    }
}
