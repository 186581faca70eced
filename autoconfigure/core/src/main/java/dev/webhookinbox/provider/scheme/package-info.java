/** Internal. The schemes that data cannot describe, one class for each vendor, and the fetching of vendors' keys. */
@NullMarked
package dev.webhookinbox.provider.scheme;

import org.jspecify.annotations.NullMarked;
