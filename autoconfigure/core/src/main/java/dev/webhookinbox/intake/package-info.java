/** Internal. Verifies a request, and answers its handshake or commits its events, within the sender's deadline. */
@NullMarked
package dev.webhookinbox.intake;

import org.jspecify.annotations.NullMarked;
