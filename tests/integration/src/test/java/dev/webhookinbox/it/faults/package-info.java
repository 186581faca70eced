/** Two application processes under traffic, and all that can go wrong around them. */
@NullMarked
package dev.webhookinbox.it.faults;

import org.jspecify.annotations.NullMarked;
