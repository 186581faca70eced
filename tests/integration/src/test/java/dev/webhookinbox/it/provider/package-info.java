/** Presets, handshakes, tenants and the test kit, over HTTP. */
@NullMarked
package dev.webhookinbox.it.provider;

import org.jspecify.annotations.NullMarked;
