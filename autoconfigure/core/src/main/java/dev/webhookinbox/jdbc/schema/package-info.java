/** Internal. Finds, creates and migrates the inbox's tables. */
@NullMarked
package dev.webhookinbox.jdbc.schema;

import org.jspecify.annotations.NullMarked;
