/** Internal. The {@code {...}} language in which settings point into a request. */
@NullMarked
package dev.webhookinbox.template;

import org.jspecify.annotations.NullMarked;
