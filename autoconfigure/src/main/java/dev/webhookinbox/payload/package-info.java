/** Internal. Reads JSON and form bodies without building a tree, so that memory stays near the size of the body. */
@NullMarked
package dev.webhookinbox.payload;

import org.jspecify.annotations.NullMarked;
