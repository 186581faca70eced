package dev.webhookinbox.autoconfigure;

import dev.webhookinbox.actuate.ActuatorConfiguration;
import dev.webhookinbox.jdbc.Database;
import org.springframework.boot.autoconfigure.AutoConfiguration;
import org.springframework.boot.autoconfigure.condition.ConditionalOnBean;
import org.springframework.context.annotation.Import;

/** Adds the endpoint, the health contributor and the meters, each where the application has the library for it. */
@AutoConfiguration(
        after = WebhookInboxAutoConfiguration.class,
        afterName = {
            "dev.webhookinbox.autoconfigure.ReactiveWebhookAutoConfiguration",
            "org.springframework.boot.micrometer.metrics.autoconfigure.CompositeMeterRegistryAutoConfiguration",
            "org.springframework.boot.actuate.autoconfigure.metrics.CompositeMeterRegistryAutoConfiguration"
        })
@ConditionalOnBean(Database.class)
@Import({ActuatorConfiguration.class, GenerationImports.Health.class})
public final class WebhookActuatorAutoConfiguration {

    WebhookActuatorAutoConfiguration() {}
}
