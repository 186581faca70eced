/** Internal. The few things that every stage shares. */
@NullMarked
package dev.webhookinbox.support;

import org.jspecify.annotations.NullMarked;
