/** Internal. Finds, counts, repairs and purges stored events. */
@NullMarked
package dev.webhookinbox.admin;

import org.jspecify.annotations.NullMarked;
