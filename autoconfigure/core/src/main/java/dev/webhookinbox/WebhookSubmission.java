package dev.webhookinbox;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * An event that the application has fetched from a provider's API, for {@link WebhookInbox#submit}. It is immutable: each
 * method that takes a value returns a copy.
 */
public final class WebhookSubmission {

    private final String provider;
    private final byte[] body;
    private final @Nullable String tenant;
    private final Map<String, String> headers;

    private WebhookSubmission(String provider, byte[] body, @Nullable String tenant, Map<String, String> headers) {
        this.provider = provider;
        this.body = body;
        this.tenant = tenant;
        this.headers = headers;
    }

    /** The body must have the shape of the provider's webhook, because its id and type are read in the same way. */
    public static WebhookSubmission of(String provider, byte[] body) {
        return new WebhookSubmission(requireNonNull(provider, "provider"), body.clone(), null, Map.of());
    }

    /** The same for a body that is text. Unless it is ASCII, it is labelled as UTF-8, whatever the provider's charset. */
    public static WebhookSubmission of(String provider, String body) {
        WebhookSubmission submission = of(provider, body.getBytes(UTF_8));
        return submission.body.length == body.length()
                ? submission
                : submission.header("Content-Type", "application/json; charset=UTF-8");
    }

    public String provider() {
        return provider;
    }

    public byte[] body() {
        return body.clone();
    }

    /** The tenant to whose URL the provider sends this event. */
    public WebhookSubmission tenant(String tenant) {
        return new WebhookSubmission(provider, body, requireNonNull(tenant, "tenant"), headers);
    }

    public @Nullable String tenant() {
        return tenant;
    }

    /** Adds a header, for a provider that sends the event's id or type in one. */
    public WebhookSubmission header(String name, String value) {
        Map<String, String> more = new HashMap<>(headers);
        more.put(name.toLowerCase(Locale.ROOT), value);
        return new WebhookSubmission(provider, body, tenant, Map.copyOf(more));
    }

    /** The headers, by their names in lower case. */
    public Map<String, String> headers() {
        return headers;
    }
}
