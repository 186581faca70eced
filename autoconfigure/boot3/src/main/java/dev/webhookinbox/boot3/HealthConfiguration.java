package dev.webhookinbox.boot3;

import dev.webhookinbox.actuate.CachedStatistics;
import dev.webhookinbox.actuate.HealthReport;
import org.springframework.boot.actuate.autoconfigure.health.ConditionalOnEnabledHealthIndicator;
import org.springframework.boot.actuate.health.Health;
import org.springframework.boot.actuate.health.HealthIndicator;
import org.springframework.boot.autoconfigure.condition.ConditionalOnClass;
import org.springframework.boot.autoconfigure.condition.ConditionalOnMissingBean;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Configuration;

/** Wires the health contributor with the types of Spring Boot 3. */
@Configuration(proxyBeanMethods = false)
@ConditionalOnClass(ConditionalOnEnabledHealthIndicator.class)
final class HealthConfiguration {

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
