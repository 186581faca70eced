/** What a release promises: its API, and a manual that agrees with the build. */
@NullMarked
package dev.webhookinbox.it.release;

import org.jspecify.annotations.NullMarked;
