package dev.webhookinbox.autoconfigure.checks;

import org.springframework.core.io.ClassPathResource;

/** The artifacts that an application can add. Each leaves a file in its jar, by which it is found. */
public enum Starter {
    MVC("webhook-inbox-spring-boot-starter"),
    WEBFLUX("webhook-inbox-spring-boot-starter-webflux"),
    BOOT_3("webhook-inbox-spring-boot3-starter"),

    /** The library under both starters for Spring Boot 4, and under their test kit. */
    BOOT_4("webhook-inbox-spring-boot-autoconfigure");

    private final String artifact;

    Starter(String artifact) {
        this.artifact = artifact;
    }

    public boolean isPresent() {
        return new ClassPathResource("META-INF/webhook-inbox/" + artifact, Starter.class.getClassLoader()).exists();
    }

    @Override
    public String toString() {
        return "dev.webhookinbox:" + artifact;
    }
}
