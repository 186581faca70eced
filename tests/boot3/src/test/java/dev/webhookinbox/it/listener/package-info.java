/** Tests of listeners on Spring Boot 3. */
@NullMarked
package dev.webhookinbox.it.listener;

import org.jspecify.annotations.NullMarked;
