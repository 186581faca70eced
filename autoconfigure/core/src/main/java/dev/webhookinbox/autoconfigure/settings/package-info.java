/** Internal. The settings under {@code webhooks}, and the errors for keys that nothing binds. */
@NullMarked
package dev.webhookinbox.autoconfigure.settings;

import org.jspecify.annotations.NullMarked;
