package dev.webhookinbox.autoconfigure;

import dev.webhookinbox.autoconfigure.checks.RoutesCheck;
import dev.webhookinbox.autoconfigure.checks.WebStackCheck;
import dev.webhookinbox.autoconfigure.settings.WebhookProperties;
import dev.webhookinbox.http.Routes;
import dev.webhookinbox.listener.Listeners;
import dev.webhookinbox.provider.Providers;
import dev.webhookinbox.servlet.ServletConfiguration;
import org.springframework.beans.factory.ListableBeanFactory;
import org.springframework.boot.autoconfigure.condition.ConditionalOnClass;
import org.springframework.boot.autoconfigure.condition.ConditionalOnMissingBean;
import org.springframework.boot.autoconfigure.condition.ConditionalOnWebApplication;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Configuration;
import org.springframework.context.annotation.Import;
import org.springframework.context.annotation.Lazy;
import org.springframework.core.env.Environment;
import org.springframework.web.servlet.DispatcherServlet;
import org.springframework.web.servlet.mvc.method.annotation.RequestMappingHandlerMapping;

/** Wires the receiving of webhooks on Spring MVC. */
@Configuration(proxyBeanMethods = false)
@ConditionalOnWebApplication(type = ConditionalOnWebApplication.Type.SERVLET)
@ConditionalOnClass(DispatcherServlet.class)
@Import({ReceivingConfiguration.class, ServletConfiguration.class})
final class WebConfiguration {

    @Bean
    static WebStackCheck webhookWebStackCheck(Environment environment) {
        return new WebStackCheck(environment);
    }

    @Bean
    @ConditionalOnMissingBean
    Routes webhookRoutes(WebhookProperties properties, Providers providers, ListableBeanFactory beans) {
        return new Routes(
                BootGeneration.current().belowTheServlet(beans, properties.path()),
                providers,
                ReceivingConfiguration.hasSecretResolver(beans));
    }

    @Bean
    @Lazy(false)
    RoutesCheck webhookRoutesCheck(
            Routes routes, Listeners listeners, WebhookProperties properties, ListableBeanFactory beans) {
        return new RoutesCheck(
                routes,
                listeners,
                properties,
                () -> beans.getBeanProvider(RequestMappingHandlerMapping.class).stream()
                        .flatMap(mapping -> mapping.getHandlerMethods().entrySet().stream())
                        .map(each -> new RoutesCheck.Mapping(
                                each.getKey().getPatternValues(),
                                each.getKey().getMethodsCondition().getMethods(),
                                each.getValue())));
    }
}
