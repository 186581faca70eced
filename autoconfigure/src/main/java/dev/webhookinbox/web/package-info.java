/** Internal. Takes a request's raw bytes, has them verified and stored, and answers in time. */
@NullMarked
package dev.webhookinbox.web;

import org.jspecify.annotations.NullMarked;
