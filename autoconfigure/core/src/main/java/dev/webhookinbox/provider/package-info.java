/** Internal. What the application knows of each sender: how it signs, what its events are, and how it is answered. */
@NullMarked
package dev.webhookinbox.provider;

import org.jspecify.annotations.NullMarked;
