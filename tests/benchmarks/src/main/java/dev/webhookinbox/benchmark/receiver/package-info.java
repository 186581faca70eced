/** The contenders. Each runs in a process of its own, and has the same effect for each event. */
@NullMarked
package dev.webhookinbox.benchmark.receiver;

import org.jspecify.annotations.NullMarked;
