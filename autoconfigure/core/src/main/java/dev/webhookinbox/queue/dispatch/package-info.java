/** Internal. Starts and stops the queue, and runs its background threads: polling, the heartbeat and the checks on calls. */
@NullMarked
package dev.webhookinbox.queue.dispatch;

import org.jspecify.annotations.NullMarked;
