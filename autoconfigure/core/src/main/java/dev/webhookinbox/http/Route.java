package dev.webhookinbox.http;

import dev.webhookinbox.provider.Provider;
import org.jspecify.annotations.Nullable;

/**
 * A request under the webhook path.
 *
 * @param name the provider's name as requested
 * @param provider that provider, if it is configured
 * @param tenant the segment after it, if any
 * @param isWebhook whether it is for a configured provider, in a way that it may be called
 */
public record Route(
        String name, @Nullable Provider provider, @Nullable String tenant, boolean isWebhook) {}
