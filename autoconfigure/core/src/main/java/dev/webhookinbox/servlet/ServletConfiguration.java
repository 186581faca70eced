package dev.webhookinbox.servlet;

import dev.webhookinbox.http.RequestHandler;
import dev.webhookinbox.http.Routes;
import org.springframework.beans.factory.ObjectProvider;
import org.springframework.boot.autoconfigure.condition.ConditionalOnMissingBean;
import org.springframework.boot.web.servlet.FilterRegistrationBean;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Configuration;
import org.springframework.context.annotation.Lazy;
import org.springframework.core.PriorityOrdered;
import org.springframework.util.function.SingletonSupplier;

/** Wires the filter, the controller and its handler mappings. */
@Configuration(proxyBeanMethods = false)
public final class ServletConfiguration {

    ServletConfiguration() {}

    @Bean
    @ConditionalOnMissingBean
    ServletRoutes webhookServletRoutes(Routes routes) {
        return new ServletRoutes(routes);
    }

    @Bean
    @ConditionalOnMissingBean
    BodyReader webhookBodyReader(RequestHandler handler) {
        return new BodyReader(handler);
    }

    @Bean
    @ConditionalOnMissingBean
    WebhookController webhookInboxController(ServletRoutes routes, BodyReader bodies, RequestHandler handler) {
        return new WebhookController(routes, bodies, handler);
    }

    @Bean
    @Lazy(false)
    @ConditionalOnMissingBean(name = "webhookHandlerMapping")
    WebhookHandlerMapping webhookHandlerMapping(ServletRoutes routes, WebhookController controller) {
        return WebhookHandlerMapping.forWebhooks(routes, controller);
    }

    @Bean
    @ConditionalOnMissingBean(name = "webhookRefusalHandlerMapping")
    WebhookHandlerMapping webhookRefusalHandlerMapping(ServletRoutes routes, WebhookController controller) {
        return WebhookHandlerMapping.forRefusals(routes, controller);
    }

    /** Filters are created ahead of all other beans, so this one asks for what it needs later. */
    @Bean
    @ConditionalOnMissingBean(name = "webhookRawBodyFilter")
    FilterRegistrationBean<RawBodyFilter> webhookRawBodyFilter(
            ObjectProvider<ServletRoutes> routes, ObjectProvider<BodyReader> bodies) {
        return new FirstFilter(
                new RawBodyFilter(SingletonSupplier.of(routes::getObject), SingletonSupplier.of(bodies::getObject)));
    }

    /** Ahead even of the application's filters that claim the highest precedence. */
    private static final class FirstFilter extends FilterRegistrationBean<RawBodyFilter> implements PriorityOrdered {

        FirstFilter(RawBodyFilter filter) {
            super(filter);
            setOrder(HIGHEST_PRECEDENCE);
        }
    }
}
