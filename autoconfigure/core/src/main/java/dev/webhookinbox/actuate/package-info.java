/** Internal. Shows the inbox through Actuator and Micrometer. */
@NullMarked
package dev.webhookinbox.actuate;

import org.jspecify.annotations.NullMarked;
