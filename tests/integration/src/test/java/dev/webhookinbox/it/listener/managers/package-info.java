/** Applications with several transaction managers. Their entity is kept from other tests by this package. */
@NullMarked
package dev.webhookinbox.it.listener.managers;

import org.jspecify.annotations.NullMarked;
