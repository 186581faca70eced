/** Applications in processes of their own, on a 256 MB heap, which are killed, paused and starved. */
@NullMarked
package dev.webhookinbox.it.process;

import org.jspecify.annotations.NullMarked;
