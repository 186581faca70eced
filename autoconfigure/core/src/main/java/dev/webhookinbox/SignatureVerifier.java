package dev.webhookinbox;

/**
 * Authenticates requests in a scheme that configuration cannot express. Name the bean in {@code
 * webhooks.providers.<name>.signature.verifier}.
 */
@FunctionalInterface
public interface SignatureVerifier {

    /**
     * Tells whether the request is authentic under one of the provider's secrets. Compare in constant time, with
     * {@link java.security.MessageDigest#isEqual}, and do not block. If this throws, the sender is asked to retry.
     */
    boolean verify(WebhookRequest request, String secret);
}
