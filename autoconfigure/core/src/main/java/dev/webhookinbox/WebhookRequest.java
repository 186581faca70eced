package dev.webhookinbox;

import org.jspecify.annotations.Nullable;

/** A request that has not been verified yet, as a {@link SignatureVerifier} sees it. */
public interface WebhookRequest {

    /** The HTTP method. */
    String method();

    /** The URL with its query as the sender called it: the provider's {@code public-url}, if it has one. */
    String url();

    /** A header, named in any letter case. Repeated headers are joined with commas. */
    @Nullable
    String header(String name);

    /** The bytes received. */
    byte[] body();
}
