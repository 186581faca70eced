/** Internal. Takes events out of the envelopes in which some vendors send them. What an envelope says of its event becomes headers. */
@NullMarked
package dev.webhookinbox.provider.envelope;

import org.jspecify.annotations.NullMarked;
