package dev.webhookinbox.test;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElseGet;

import dev.webhookinbox.provider.Provider;
import java.time.Clock;
import java.time.Duration;
import java.util.LinkedHashMap;
import java.util.Locale;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.springframework.util.Assert;
import org.springframework.web.util.UriUtils;

/** A webhook being put together. The kit adds the signature, the timestamp, and an id that travels in a header. */
public final class TestWebhook {

    private final Provider provider;
    private final String path;
    private final Courier courier;
    private final Clock clock;
    private final Map<String, String> headers = new LinkedHashMap<>();
    private final ThrowawayKeys keys;
    private @Nullable Signer chosen;
    private String method = "POST";
    private byte[] body = new byte[0];
    private @Nullable String tenant;
    private Duration timeout = Duration.ofSeconds(10);

    TestWebhook(Provider provider, String path, ThrowawayKeys keys, Courier courier, Clock clock) {
        this.provider = provider;
        this.path = path;
        this.keys = keys;
        this.courier = courier;
        this.clock = clock;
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
        chosen = signable().with(secret);
        return this;
    }

    /** How long to wait for the listeners. Ten seconds by default. */
    public TestWebhook timeout(Duration timeout) {
        this.timeout = timeout;
        return this;
    }

    /** Sends it, correctly signed, and waits until each listener has succeeded, died or been given a later retry. */
    public WebhookDelivery send() {
        return send(signer(), Duration.ZERO);
    }

    /** Sends it, signed with a key that the application does not know. */
    public WebhookDelivery sendForged() {
        return send(signable().forger(), Duration.ZERO);
    }

    /** Sends it, correctly signed a minute before the replay window began. */
    public WebhookDelivery sendStale() {
        Assert.state(
                signable().signsTheTime(),
                () -> "'" + provider.name() + "' signs no timestamp, so nothing from it is stale");
        return send(
                signer(),
                requireNonNull(provider.settings().signature()).tolerance().plusMinutes(1));
    }

    private @Nullable Signer signer() {
        return chosen != null ? chosen : keys.signerFor(provider, tenant != null);
    }

    private Signer signable() {
        Signer signer = signer();
        Assert.state(
                signer != null,
                () -> "The kit cannot sign for '" + provider.name()
                        + "', which has no signature settings or a verifier bean. Set the headers yourself, and call send()");
        return signer;
    }

    private WebhookDelivery send(@Nullable Signer signer, Duration age) {
        String route = tenant == null ? path : path + "/" + UriUtils.encodePathSegment(tenant, UTF_8);
        String url = requireNonNullElseGet(provider.publicUrl(tenant), () -> courier.origin() + route);
        Draft draft = new Draft(method, url, route, headers, body);
        draft.addIdHeaders(provider.events());
        if (signer != null) {
            signer.sign(draft, clock.instant().minus(age));
        }
        return courier.deliver(draft, timeout);
    }
}
