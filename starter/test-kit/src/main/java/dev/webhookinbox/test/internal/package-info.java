/**
 * Internal: the part of the kit that knows the library, behind {@link dev.webhookinbox.test.internal.InboxUnderTest}. It forges
 * signatures and stands in for vendors' keys, so it must stay out of the jars that run in production.
 */
@NullMarked
package dev.webhookinbox.test.internal;

import org.jspecify.annotations.NullMarked;
