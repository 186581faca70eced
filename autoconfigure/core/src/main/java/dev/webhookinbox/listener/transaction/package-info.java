/** Internal. A listener's transaction: its manager, its settings, and the advice that runs inside it. */
@NullMarked
package dev.webhookinbox.listener.transaction;

import org.jspecify.annotations.NullMarked;
