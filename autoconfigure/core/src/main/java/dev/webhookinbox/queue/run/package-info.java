/** Internal. Takes scheduled jobs to their listeners, in the order of their keys, and records how each call ends. */
@NullMarked
package dev.webhookinbox.queue.run;

import org.jspecify.annotations.NullMarked;
