/** The endpoint, the dashboard, health, metrics and traces. */
@NullMarked
package dev.webhookinbox.it.actuate;

import org.jspecify.annotations.NullMarked;
