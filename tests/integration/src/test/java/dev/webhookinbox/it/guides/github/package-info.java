/** The example of a guide in the manual. */
@NullMarked
package dev.webhookinbox.it.guides.github;

import org.jspecify.annotations.NullMarked;
