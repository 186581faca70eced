/** The example of a guide in the manual. */
@NullMarked
package dev.webhookinbox.it.guides.tenants;

import org.jspecify.annotations.NullMarked;
