/** Internal. What the inbox needs of drivers and connection pools beyond JDBC. */
@NullMarked
package dev.webhookinbox.jdbc.pool;

import org.jspecify.annotations.NullMarked;
