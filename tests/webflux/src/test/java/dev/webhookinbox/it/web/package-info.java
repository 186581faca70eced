/** Tests of the requests on WebFlux. */
@NullMarked
package dev.webhookinbox.it.web;

import org.jspecify.annotations.NullMarked;
