package dev.webhookinbox.boot3;

import dev.webhookinbox.actuate.CachedStatistics;
import dev.webhookinbox.actuate.HealthReport;
import dev.webhookinbox.autoconfigure.WebhookActuatorAutoConfiguration;
import org.springframework.boot.actuate.autoconfigure.health.ConditionalOnEnabledHealthIndicator;
import org.springframework.boot.actuate.health.Health;
import org.springframework.boot.actuate.health.HealthIndicator;
import org.springframework.boot.autoconfigure.AutoConfiguration;
import org.springframework.boot.autoconfigure.condition.ConditionalOnBean;
import org.springframework.boot.autoconfigure.condition.ConditionalOnClass;
import org.springframework.boot.autoconfigure.condition.ConditionalOnMissingBean;
import org.springframework.context.annotation.Bean;

/** Wires the health contributor with the types of Spring Boot 3. */
@AutoConfiguration(after = WebhookActuatorAutoConfiguration.class)
@ConditionalOnBean(CachedStatistics.class)
@ConditionalOnClass(ConditionalOnEnabledHealthIndicator.class)
final class WebhookHealthAutoConfiguration {

    @Bean
    @ConditionalOnMissingBean(name = "webhooksHealthIndicator")
    @ConditionalOnEnabledHealthIndicator("webhooks")
    HealthIndicator webhooksHealthIndicator(CachedStatistics statistics) {
        return () -> {
            HealthReport report = HealthReport.of(statistics);
            return Health.status(report.status()).withDetails(report.details()).build();
        };
    }
}
