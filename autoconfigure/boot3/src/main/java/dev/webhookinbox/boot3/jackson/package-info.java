/** Internal. Binds payloads with Jackson 2. */
@NullMarked
package dev.webhookinbox.boot3.jackson;

import org.jspecify.annotations.NullMarked;
