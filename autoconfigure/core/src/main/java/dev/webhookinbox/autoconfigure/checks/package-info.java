/** Internal. Checks at start-up that the application and the inbox fit together. */
@NullMarked
package dev.webhookinbox.autoconfigure.checks;

import org.jspecify.annotations.NullMarked;
