/** Internal. Reads the configuration and wires the other packages together. */
@NullMarked
package dev.webhookinbox.autoconfigure;

import org.jspecify.annotations.NullMarked;
