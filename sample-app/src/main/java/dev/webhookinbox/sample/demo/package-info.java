/** Demo mode: the application plays its five providers, and one unreliable partner. */
@NullMarked
package dev.webhookinbox.sample.demo;

import org.jspecify.annotations.NullMarked;
