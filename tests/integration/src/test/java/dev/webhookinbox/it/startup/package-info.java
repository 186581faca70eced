/** Configuration as people type it, and the mistakes that stop start-up. */
@NullMarked
package dev.webhookinbox.it.startup;

import org.jspecify.annotations.NullMarked;
