/** Internal. Decides which stored job runs next: claims, leases, ordering keys and retries. */
@NullMarked
package dev.webhookinbox.queue;

import org.jspecify.annotations.NullMarked;
