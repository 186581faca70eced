/** Real servers, databases and processes for the tests. */
@NullMarked
package dev.webhookinbox.it.support;

import org.jspecify.annotations.NullMarked;
