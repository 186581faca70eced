/** The example of a guide in the manual. */
@NullMarked
package dev.webhookinbox.it.guides.stripe;

import org.jspecify.annotations.NullMarked;
