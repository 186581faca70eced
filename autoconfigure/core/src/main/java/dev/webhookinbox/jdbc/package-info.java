/** Internal. The inbox's access to its database: dialects, table names, migrations and the clock. */
@NullMarked
package dev.webhookinbox.jdbc;

import org.jspecify.annotations.NullMarked;
