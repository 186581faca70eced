package dev.webhookinbox.autoconfigure.checks;

import dev.webhookinbox.support.SetupException;
import org.springframework.boot.SpringBootVersion;
import org.springframework.boot.context.event.ApplicationEnvironmentPreparedEvent;
import org.springframework.boot.context.logging.LoggingApplicationListener;
import org.springframework.context.ApplicationListener;
import org.springframework.core.Ordered;

/** Stops an application that has the starter for another generation of Spring Boot, before a missing class does. */
public final class StarterCheck implements ApplicationListener<ApplicationEnvironmentPreparedEvent>, Ordered {

    @Override
    public void onApplicationEvent(ApplicationEnvironmentPreparedEvent event) {
        String version = SpringBootVersion.getVersion();
        boolean boot3 = version.startsWith("3.");
        if (boot3 && !version.matches("3\\.[5-9]\\..*")) {
            throw new SetupException(
                    "Webhook Inbox needs Spring Boot 3.5 or later, and this application has " + version + ".",
                    "Upgrade to Spring Boot 3.5, and use " + Starter.BOOT_3 + ".");
        }
        if (boot3 && Starter.BOOT_4.isPresent()) {
            throw new SetupException(
                    "This application has Spring Boot " + version
                            + ", and Webhook Inbox's artifacts for Spring Boot 4.",
                    "Replace them with %s and %1$s-test. Those are for Spring MVC; WebFlux needs Spring Boot 4."
                            .formatted(Starter.BOOT_3));
        }
        if (!boot3 && Starter.BOOT_3.isPresent()) {
            throw new SetupException(
                    "This application has Spring Boot " + version
                            + ", and Webhook Inbox's artifacts for Spring Boot 3.",
                    "Replace them with %s and %1$s-test. On WebFlux, the starter is %2$s."
                            .formatted(Starter.MVC, Starter.WEBFLUX));
        }
    }

    /** Just after logging is set up. */
    @Override
    public int getOrder() {
        return LoggingApplicationListener.DEFAULT_ORDER + 1;
    }
}
