@NullMarked
package dev.webhookinbox.linkage;

import org.jspecify.annotations.NullMarked;
