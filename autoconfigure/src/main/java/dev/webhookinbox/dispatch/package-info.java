/** Internal. Finds the application's listeners, and runs stored events through them. */
@NullMarked
package dev.webhookinbox.dispatch;

import org.jspecify.annotations.NullMarked;
