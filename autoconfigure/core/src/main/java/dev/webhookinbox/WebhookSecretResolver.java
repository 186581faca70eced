package dev.webhookinbox;

import java.util.List;

/**
 * Finds a tenant's secrets at request time. A bean of this type opens {@code /webhooks/{provider}/{tenant}}.
 *
 * <pre>
 * &#64;Bean
 * WebhookSecretResolver secrets(Shops shops) {
 *     return (provider, tenant) -&gt; shops.webhookSecrets(tenant);
 * }
 * </pre>
 */
@FunctionalInterface
public interface WebhookSecretResolver {

    /**
     * Returns the secrets of which any one may have signed the request, or an empty list for an unknown tenant. This is
     * called for every request, before it is verified and on a thread of its own. If it throws or is too slow, the
     * sender is asked to retry.
     */
    List<String> secrets(String provider, String tenant);
}
