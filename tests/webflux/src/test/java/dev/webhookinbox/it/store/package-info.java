/** Tests of the inbox beside R2DBC. */
@NullMarked
package dev.webhookinbox.it.store;

import org.jspecify.annotations.NullMarked;
