package dev.webhookinbox.reactive;

import dev.webhookinbox.actuate.Operations;
import org.springframework.boot.actuate.autoconfigure.endpoint.condition.ConditionalOnAvailableEndpoint;
import org.springframework.boot.autoconfigure.condition.ConditionalOnBean;
import org.springframework.boot.autoconfigure.condition.ConditionalOnClass;
import org.springframework.boot.autoconfigure.condition.ConditionalOnMissingBean;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Configuration;
import org.springframework.web.filter.reactive.ServerWebExchangeContextFilter;

/** Wires the endpoint on WebFlux. */
@Configuration(proxyBeanMethods = false)
@ConditionalOnClass(ConditionalOnAvailableEndpoint.class)
public final class ReactiveEndpointConfiguration {

    ReactiveEndpointConfiguration() {}

    @Bean
    @ConditionalOnMissingBean
    @ConditionalOnAvailableEndpoint
    ReactiveWebhooksEndpoint webhooksEndpoint(Operations operations) {
        return new ReactiveWebhooksEndpoint(operations);
    }

    @Bean
    @ConditionalOnBean(ReactiveWebhooksEndpoint.class)
    @ConditionalOnMissingBean
    ServerWebExchangeContextFilter webhookExchangeContextFilter() {
        return new ServerWebExchangeContextFilter();
    }
}
