package dev.webhookinbox.boot4;

import dev.webhookinbox.actuate.CachedStatistics;
import dev.webhookinbox.actuate.HealthReport;
import org.springframework.boot.autoconfigure.condition.ConditionalOnClass;
import org.springframework.boot.autoconfigure.condition.ConditionalOnMissingBean;
import org.springframework.boot.health.autoconfigure.contributor.ConditionalOnEnabledHealthIndicator;
import org.springframework.boot.health.contributor.Health;
import org.springframework.boot.health.contributor.HealthIndicator;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Configuration;

/** Wires the health contributor with the types of Spring Boot 4. */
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
