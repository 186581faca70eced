/** Internal. The queue as the rest of the library sees it, and this instance's lease on it. */
@NullMarked
package dev.webhookinbox.queue;

import org.jspecify.annotations.NullMarked;
