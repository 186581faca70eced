/** Internal. What is done differently on Spring Boot 4. */
@NullMarked
package dev.webhookinbox.boot4;

import org.jspecify.annotations.NullMarked;
