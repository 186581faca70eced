/** Internal. Takes a request's raw bytes from WebFlux and writes its answer. Nothing here blocks an event loop. */
@NullMarked
package dev.webhookinbox.reactive;

import org.jspecify.annotations.NullMarked;
