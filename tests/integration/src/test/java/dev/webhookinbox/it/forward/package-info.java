/** Tests of the forwarding to Kafka, on a real broker. */
@NullMarked
package dev.webhookinbox.it.forward;

import org.jspecify.annotations.NullMarked;
