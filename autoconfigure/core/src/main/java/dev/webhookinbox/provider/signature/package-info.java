/** Internal. Decides whether a request is authentic, by a scheme that is described in data. */
@NullMarked
package dev.webhookinbox.provider.signature;

import org.jspecify.annotations.NullMarked;
