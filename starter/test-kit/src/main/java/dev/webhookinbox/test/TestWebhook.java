package dev.webhookinbox.test;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.webhookinbox.test.internal.InboxUnderTest.Sender;
import dev.webhookinbox.test.internal.InboxUnderTest.Signing;
import dev.webhookinbox.test.internal.InboxUnderTest.Unsigned;
import java.time.Duration;
import java.util.LinkedHashMap;
import java.util.Locale;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** A webhook being put together. The kit adds the signature, the timestamp, and an id that travels in a header. */
public final class TestWebhook {

    private final Courier courier;
    private final Map<String, String> headers = new LinkedHashMap<>();
    private Sender sender;
    private String method = "POST";
    private byte[] body = new byte[0];
    private @Nullable String tenant;
    private Duration timeout = Duration.ofSeconds(10);

    TestWebhook(Sender sender, Courier courier) {
        this.sender = sender;
        this.courier = courier;
    }

    /** The body. Where the vendor wraps its events, this is the event itself, as a listener gets it. */
    public TestWebhook body(String body) {
        return body(body.getBytes(UTF_8));
    }

    /** The body's exact bytes. */
    public TestWebhook body(byte[] body) {
        this.body = body.clone();
        return this;
    }

    /** A header, such as the one in which GitHub names the type. */
    public TestWebhook header(String name, String value) {
        headers.put(name.toLowerCase(Locale.ROOT), value);
        return this;
    }

    /** The HTTP method, if it is not POST. With GET or DELETE, a form body is sent as the query. */
    public TestWebhook method(String method) {
        this.method = method.toUpperCase(Locale.ROOT);
        return this;
    }

    /** Sends to a tenant's route. The application's {@code WebhookSecretResolver} must know the tenant. */
    public TestWebhook tenant(String tenant) {
        this.tenant = tenant;
        return this;
    }

    /**
     * Signs with this shared secret in place of the throwaway one, to test a rotation or a resolver. Where the
     * vendor signs with its own key, this is the account that it signs for.
     */
    public TestWebhook secret(String secret) {
        sender = sender.withSecret(secret);
        return this;
    }

    /** How long to wait for the listeners. Ten seconds by default. */
    public TestWebhook timeout(Duration timeout) {
        this.timeout = timeout;
        return this;
    }

    /**
     * Sends it, correctly signed, and waits until each listener has succeeded, died or been given a later retry. It does not wait
     * for a pause to end, or for an open circuit breaker to close.
     */
    public WebhookDelivery send() {
        return send(Signing.VALID);
    }

    /** Sends it, signed with a key that the application does not know. */
    public WebhookDelivery sendForged() {
        return send(Signing.FORGED);
    }

    /** Sends it, correctly signed a minute before the replay window began. */
    public WebhookDelivery sendStale() {
        return send(Signing.STALE);
    }

    private WebhookDelivery send(Signing signing) {
        Unsigned webhook = new Unsigned(method, tenant, headers, body);
        return courier.deliver(sender.sign(webhook, signing, courier.origin()), timeout);
    }
}
