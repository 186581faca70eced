/** The examples of the guides in the manual, and their tests. */
@NullMarked
package dev.webhookinbox.it.guides;

import org.jspecify.annotations.NullMarked;
