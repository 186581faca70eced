package dev.webhookinbox.servlet;

import dev.webhookinbox.intake.OutcomeObserver;
import dev.webhookinbox.intake.WebhookReceiver;
import java.util.List;
import org.springframework.beans.factory.ObjectProvider;
import org.springframework.boot.autoconfigure.condition.ConditionalOnMissingBean;
import org.springframework.boot.autoconfigure.condition.ConditionalOnMissingFilterBean;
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
    Responder webhookResponder(List<OutcomeObserver> observers) {
        return new Responder(observers);
    }

    @Bean
    @ConditionalOnMissingBean
    BodyReader webhookBodyReader(Responder responder) {
        return new BodyReader(responder);
    }

    @Bean
    @ConditionalOnMissingBean
    WebhookController webhookInboxController(
            Routes routes, BodyReader bodies, WebhookReceiver receiver, Responder responder) {
        return new WebhookController(routes, bodies, receiver, responder);
    }

    @Bean
    @Lazy(false)
    @ConditionalOnMissingBean(name = "webhookHandlerMapping")
    WebhookHandlerMapping webhookHandlerMapping(Routes routes, WebhookController controller) {
        return WebhookHandlerMapping.forWebhooks(routes, controller);
    }

    @Bean
    @ConditionalOnMissingBean(name = "webhookRefusalHandlerMapping")
    WebhookHandlerMapping webhookRefusalHandlerMapping(Routes routes, WebhookController controller) {
        return WebhookHandlerMapping.forRefusals(routes, controller);
    }

    /** Filters are created ahead of all other beans, so this one asks for what it needs later. */
    @Bean
    @ConditionalOnMissingFilterBean
    FilterRegistrationBean<RawBodyFilter> webhookRawBodyFilter(
            ObjectProvider<Routes> routes, ObjectProvider<BodyReader> bodies) {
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
