/** One suite for every database. */
@NullMarked
package dev.webhookinbox.it.store;

import org.jspecify.annotations.NullMarked;
