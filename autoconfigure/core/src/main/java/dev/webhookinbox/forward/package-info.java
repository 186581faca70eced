/** Internal. Publishes events to Kafka, as a listener like any other. */
@NullMarked
package dev.webhookinbox.forward;

import org.jspecify.annotations.NullMarked;
