/** How listeners are found, called and kept out of each other's way. */
@NullMarked
package dev.webhookinbox.it.listener;

import org.jspecify.annotations.NullMarked;
