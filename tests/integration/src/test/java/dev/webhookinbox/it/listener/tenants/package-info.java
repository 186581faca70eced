/** The recipes for tenants, which the manual quotes. */
@NullMarked
package dev.webhookinbox.it.listener.tenants;

import org.jspecify.annotations.NullMarked;
