/** The queue: limits, pauses, timeouts, ordering, and what must not stall it. */
@NullMarked
package dev.webhookinbox.it.queue;

import org.jspecify.annotations.NullMarked;
