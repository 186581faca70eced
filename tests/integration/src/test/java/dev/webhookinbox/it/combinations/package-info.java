/** One guarantee, checked wherever two features meet. A new feature joins as one {@link Value} of its dimension. */
@NullMarked
package dev.webhookinbox.it.combinations;

import org.jspecify.annotations.NullMarked;
