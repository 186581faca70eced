/** Tests of the whole product, from outside. */
@NullMarked
package dev.webhookinbox.it;

import org.jspecify.annotations.NullMarked;
