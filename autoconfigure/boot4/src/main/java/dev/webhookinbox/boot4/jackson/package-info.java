/** Internal. Binds payloads with Jackson 3. */
@NullMarked
package dev.webhookinbox.boot4.jackson;

import org.jspecify.annotations.NullMarked;
