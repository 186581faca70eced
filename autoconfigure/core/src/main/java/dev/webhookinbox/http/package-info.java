/** Internal. What the web stacks share: which requests are webhooks, and what each is answered. */
@NullMarked
package dev.webhookinbox.http;

import org.jspecify.annotations.NullMarked;
