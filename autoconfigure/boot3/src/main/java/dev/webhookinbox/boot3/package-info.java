/** Internal. What is done differently on Spring Boot 3. */
@NullMarked
package dev.webhookinbox.boot3;

import org.jspecify.annotations.NullMarked;
