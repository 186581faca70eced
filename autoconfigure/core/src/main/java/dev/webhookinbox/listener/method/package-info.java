/** Internal. Calls one annotated method: its arguments, their validation, Kotlin, and the work that it returns. */
@NullMarked
package dev.webhookinbox.listener.method;

import org.jspecify.annotations.NullMarked;
