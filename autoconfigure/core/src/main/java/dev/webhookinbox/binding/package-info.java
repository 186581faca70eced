/** Internal. Turns a payload into the types that listeners ask for. */
@NullMarked
package dev.webhookinbox.binding;

import org.jspecify.annotations.NullMarked;
