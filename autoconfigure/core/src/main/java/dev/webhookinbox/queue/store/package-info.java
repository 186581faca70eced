/** Internal. The rows of the queue, and the statements that read, claim and complete them. */
@NullMarked
package dev.webhookinbox.queue.store;

import org.jspecify.annotations.NullMarked;
