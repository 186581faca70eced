/**
 * The API of Webhook Inbox. Start with {@link dev.webhookinbox.WebhookListener}.
 *
 * <p>This package and {@code dev.webhookinbox.test} are the whole public API. Every other package is internal.
 */
@NullMarked
package dev.webhookinbox;

import org.jspecify.annotations.NullMarked;
