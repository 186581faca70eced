package dev.webhookinbox.test;

import dev.webhookinbox.http.Routes;
import dev.webhookinbox.provider.Provider;
import dev.webhookinbox.provider.Providers;
import java.time.Clock;
import org.springframework.util.Assert;

/** Sends webhooks to the application under test: over its port if it has one, and otherwise through a mock server. */
public final class WebhookTester {

    private final Courier courier;
    private final Providers providers;
    private final Routes routes;
    private final ThrowawayKeys keys;
    private final Clock clock;

    WebhookTester(Courier courier, Providers providers, Routes routes, ThrowawayKeys keys, Clock clock) {
        this.courier = courier;
        this.providers = providers;
        this.routes = routes;
        this.keys = keys;
        this.clock = clock;
    }

    /** Starts a webhook from a provider that is configured under {@code webhooks.providers}. */
    public TestWebhook from(String provider) {
        Provider found = providers.find(provider);
        Assert.notNull(found, () -> "No provider '" + provider + "' is configured. There are: " + providers.names());
        return new TestWebhook(found, routes.pathOf(found), keys, courier, clock);
    }
}
