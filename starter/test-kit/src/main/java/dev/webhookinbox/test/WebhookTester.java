package dev.webhookinbox.test;

import dev.webhookinbox.test.internal.InboxUnderTest;

/** Sends webhooks to the application under test: over its port if it has one, and otherwise through a mock server. */
public final class WebhookTester {

    private final InboxUnderTest inbox;
    private final Courier courier;

    WebhookTester(InboxUnderTest inbox, Courier courier) {
        this.inbox = inbox;
        this.courier = courier;
    }

    /** Starts a webhook from a provider that is configured under {@code webhooks.providers}. */
    public TestWebhook from(String provider) {
        return new TestWebhook(inbox.senderOf(provider), courier);
    }
}
