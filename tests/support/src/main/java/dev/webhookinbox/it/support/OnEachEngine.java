package dev.webhookinbox.it.support;

import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;
import org.junit.jupiter.params.provider.MethodSource;

/** The source of a parameterized test's {@link Engine}: PostgreSQL, and with {@code -Dall.tests} the others too. */
@Target({ElementType.TYPE, ElementType.METHOD})
@Retention(RetentionPolicy.RUNTIME)
@MethodSource("dev.webhookinbox.it.support.Engine#selected")
public @interface OnEachEngine {}
