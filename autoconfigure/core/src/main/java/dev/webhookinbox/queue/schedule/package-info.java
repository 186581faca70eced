/** Internal. Decides, in memory, which lane to claim from and which job to start next. */
@NullMarked
package dev.webhookinbox.queue.schedule;

import org.jspecify.annotations.NullMarked;
