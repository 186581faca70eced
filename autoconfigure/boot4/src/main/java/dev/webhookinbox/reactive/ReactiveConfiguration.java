package dev.webhookinbox.reactive;

import dev.webhookinbox.http.RequestHandler;
import dev.webhookinbox.http.Routes;
import org.springframework.boot.autoconfigure.condition.ConditionalOnBooleanProperty;
import org.springframework.boot.autoconfigure.condition.ConditionalOnClass;
import org.springframework.boot.autoconfigure.condition.ConditionalOnMissingBean;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Configuration;
import org.springframework.security.web.server.WebFilterChainProxy;

/** Wires the filter, the handler and its mappings. */
@Configuration(proxyBeanMethods = false)
public final class ReactiveConfiguration {

    ReactiveConfiguration() {}

    @Bean
    @ConditionalOnMissingBean
    WebhookHandler webhookInboxHandler(Routes routes, RequestHandler handler) {
        return new WebhookHandler(routes, handler);
    }

    @Bean
    @ConditionalOnMissingBean
    RawBodyFilter webhookRawBodyFilter(Routes routes, WebhookHandler handler) {
        return new RawBodyFilter(routes, handler);
    }

    @Bean
    @ConditionalOnMissingBean(name = "webhookHandlerMapping")
    WebhookHandlerMapping webhookHandlerMapping(WebhookHandler handler) {
        return WebhookHandlerMapping.forWebhooks(handler);
    }

    @Bean
    @ConditionalOnMissingBean(name = "webhookRefusalHandlerMapping")
    WebhookHandlerMapping webhookRefusalHandlerMapping(Routes routes, WebhookHandler handler) {
        return WebhookHandlerMapping.forRefusals(routes, handler);
    }

    @Configuration(proxyBeanMethods = false)
    @ConditionalOnClass(WebFilterChainProxy.class)
    @ConditionalOnBooleanProperty(name = "webhooks.security.permit-webhooks", matchIfMissing = true)
    static final class SecurityConfiguration {

        @Bean
        static SecurityBypass webhookSecurityBypass() {
            return new SecurityBypass();
        }
    }
}
