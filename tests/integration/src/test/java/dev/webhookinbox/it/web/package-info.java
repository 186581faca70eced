/** Requests, and the applications around the inbox. */
@NullMarked
package dev.webhookinbox.it.web;

import org.jspecify.annotations.NullMarked;
