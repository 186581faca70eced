/** Measures the starter beside the receivers that people write by hand. */
@NullMarked
package dev.webhookinbox.benchmark;

import org.jspecify.annotations.NullMarked;
