package dev.webhookinbox;

/** The {@link WebhookInbox} refuses an operation. The message says why. */
public final class WebhookInboxException extends RuntimeException {

    private static final long serialVersionUID = 1L;

    public WebhookInboxException(String message) {
        super(message);
    }
}
