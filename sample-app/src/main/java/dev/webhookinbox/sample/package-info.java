/** A small rental-operations application that hears from five providers. */
@NullMarked
package dev.webhookinbox.sample;

import org.jspecify.annotations.NullMarked;
