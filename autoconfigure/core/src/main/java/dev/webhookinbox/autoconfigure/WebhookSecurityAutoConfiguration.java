package dev.webhookinbox.autoconfigure;

import dev.webhookinbox.servlet.ServletRoutes;
import jakarta.servlet.Filter;
import jakarta.servlet.http.HttpServletRequest;
import java.util.List;
import java.util.function.Supplier;
import org.springframework.beans.factory.ObjectProvider;
import org.springframework.boot.autoconfigure.AutoConfiguration;
import org.springframework.boot.autoconfigure.AutoConfigureOrder;
import org.springframework.boot.autoconfigure.condition.ConditionalOnBean;
import org.springframework.boot.autoconfigure.condition.ConditionalOnBooleanProperty;
import org.springframework.boot.autoconfigure.condition.ConditionalOnClass;
import org.springframework.boot.autoconfigure.condition.ConditionalOnMissingBean;
import org.springframework.context.annotation.Bean;
import org.springframework.core.Ordered;
import org.springframework.core.PriorityOrdered;
import org.springframework.security.web.SecurityFilterChain;
import org.springframework.util.function.SingletonSupplier;

/**
 * Lets the configured webhook routes past Spring Security; their signatures authenticate them. This comes last and only
 * beside another chain, because a chain that Spring Boot sees turns its default one off.
 */
@AutoConfiguration(after = WebhookInboxAutoConfiguration.class)
@AutoConfigureOrder(Ordered.LOWEST_PRECEDENCE)
@ConditionalOnClass(SecurityFilterChain.class)
@ConditionalOnBean({SecurityFilterChain.class, ServletRoutes.class})
@ConditionalOnBooleanProperty(name = "webhooks.security.permit-webhooks", matchIfMissing = true)
public final class WebhookSecurityAutoConfiguration {

    WebhookSecurityAutoConfiguration() {}

    @Bean
    @ConditionalOnMissingBean(name = "webhookSecurityFilterChain")
    SecurityFilterChain webhookSecurityFilterChain(ObjectProvider<ServletRoutes> routes) {
        return new NoFilters(SingletonSupplier.of(routes::getObject));
    }

    private record NoFilters(Supplier<ServletRoutes> routes) implements SecurityFilterChain, PriorityOrdered {

        @Override
        public boolean matches(HttpServletRequest request) {
            return routes.get().isWebhook(request);
        }

        @Override
        public List<Filter> getFilters() {
            return List.of();
        }

        @Override
        public int getOrder() {
            return HIGHEST_PRECEDENCE;
        }
    }
}
