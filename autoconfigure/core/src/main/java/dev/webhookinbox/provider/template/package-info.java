/** Internal. The {@code {...}} language in which settings point into a request. */
@NullMarked
package dev.webhookinbox.provider.template;

import org.jspecify.annotations.NullMarked;
