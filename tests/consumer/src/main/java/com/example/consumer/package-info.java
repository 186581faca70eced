/** An application that has the starter as its only dependency. */
@NullMarked
package com.example.consumer;

import org.jspecify.annotations.NullMarked;
