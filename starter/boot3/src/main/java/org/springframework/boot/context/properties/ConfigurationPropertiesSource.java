package org.springframework.boot.context.properties;

import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import org.jspecify.annotations.NullMarked;

/** Stands in for the annotation of Spring Boot 4 while the shared sources are compiled. It is not in the jar. */
@NullMarked
@Retention(RetentionPolicy.SOURCE)
public @interface ConfigurationPropertiesSource {}
