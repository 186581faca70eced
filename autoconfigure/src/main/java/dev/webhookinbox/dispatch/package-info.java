/** Internal. Decides which stored job runs next. */
@NullMarked
package dev.webhookinbox.dispatch;

import org.jspecify.annotations.NullMarked;
