/** Internal. Reads JSON, forms, multipart and XML. JSON is read in place, so that memory stays near the size of the body. */
@NullMarked
package dev.webhookinbox.payload;

import org.jspecify.annotations.NullMarked;
