package dev.webhookinbox.listener.method;

import java.util.stream.Stream;
import org.springframework.util.ClassUtils;

/** The libraries that listeners work with when the application has them. */
public enum OptionalLibrary {
    BEAN_VALIDATION("jakarta.validation.Validator"),
    COROUTINES("kotlinx.coroutines.Job"),
    HIBERNATE("org.hibernate.Session", "org.springframework.orm.jpa.EntityManagerHolder"),
    JPA("jakarta.persistence.EntityManager", "org.springframework.orm.jpa.EntityManagerHolder"),
    KOTLIN_REFLECT("kotlin.reflect.full.KClasses"),
    REACTIVE_STREAMS("org.reactivestreams.FlowAdapters"),
    SPRING_SECURITY("org.springframework.security.core.context.SecurityContextHolder");

    private final boolean present;

    OptionalLibrary(String... classes) {
        this.present =
                Stream.of(classes).allMatch(name -> ClassUtils.isPresent(name, OptionalLibrary.class.getClassLoader()));
    }

    public boolean isPresent() {
        return present;
    }
}
