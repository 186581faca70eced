/** Internal. The inbox's tables, and every statement that touches them. */
@NullMarked
package dev.webhookinbox.store;

import org.jspecify.annotations.NullMarked;
