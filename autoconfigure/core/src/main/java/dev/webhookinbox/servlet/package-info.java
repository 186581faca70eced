/** Internal. Takes a request's raw bytes from the servlet container, and writes its answer. */
@NullMarked
package dev.webhookinbox.servlet;

import org.jspecify.annotations.NullMarked;
