/** Internal. Finds the application's listeners, and calls them through the interceptors. */
@NullMarked
package dev.webhookinbox.listener;

import org.jspecify.annotations.NullMarked;
