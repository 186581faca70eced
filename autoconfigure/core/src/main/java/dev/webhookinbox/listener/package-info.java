/** Internal. Finds the application's listeners and calls them: arguments, interceptors and the transaction. */
@NullMarked
package dev.webhookinbox.listener;

import org.jspecify.annotations.NullMarked;
