package dev.webhookinbox.autoconfigure;

import dev.webhookinbox.autoconfigure.checks.RoutesCheck;
import dev.webhookinbox.autoconfigure.checks.Starter;
import dev.webhookinbox.autoconfigure.settings.ConfiguredKey;
import dev.webhookinbox.autoconfigure.settings.WebhookProperties;
import dev.webhookinbox.http.Routes;
import dev.webhookinbox.jdbc.Database;
import dev.webhookinbox.listener.Listeners;
import dev.webhookinbox.provider.Providers;
import dev.webhookinbox.reactive.ReactiveConfiguration;
import dev.webhookinbox.reactive.ReactiveEndpointConfiguration;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.NullMarked;
import org.springframework.beans.factory.ListableBeanFactory;
import org.springframework.boot.autoconfigure.AutoConfiguration;
import org.springframework.boot.autoconfigure.condition.ConditionOutcome;
import org.springframework.boot.autoconfigure.condition.ConditionalOnBean;
import org.springframework.boot.autoconfigure.condition.ConditionalOnClass;
import org.springframework.boot.autoconfigure.condition.ConditionalOnMissingBean;
import org.springframework.boot.autoconfigure.condition.ConditionalOnWebApplication;
import org.springframework.boot.autoconfigure.condition.SpringBootCondition;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.ConditionContext;
import org.springframework.context.annotation.Conditional;
import org.springframework.context.annotation.Import;
import org.springframework.context.annotation.Lazy;
import org.springframework.core.type.AnnotatedTypeMetadata;
import org.springframework.web.reactive.DispatcherHandler;
import org.springframework.web.reactive.result.method.annotation.RequestMappingHandlerMapping;
import org.springframework.web.util.pattern.PathPattern;

/** Receives webhooks on WebFlux. Applications may name this class, so it keeps its package, whose other classes are in the core. */
@NullMarked
@AutoConfiguration(after = WebhookInboxAutoConfiguration.class)
@ConditionalOnWebApplication(type = ConditionalOnWebApplication.Type.REACTIVE)
@ConditionalOnClass(DispatcherHandler.class)
@ConditionalOnBean(Database.class)
@Conditional(ReactiveWebhookAutoConfiguration.MeantToReceive.class)
@Import({ReceivingConfiguration.class, ReactiveConfiguration.class, ReactiveEndpointConfiguration.class})
public final class ReactiveWebhookAutoConfiguration {

    ReactiveWebhookAutoConfiguration() {}

    @Bean
    @ConditionalOnMissingBean
    Routes webhookRoutes(WebhookProperties properties, Providers providers, ListableBeanFactory beans) {
        return new Routes(properties.path(), providers, ReceivingConfiguration.hasSecretResolver(beans));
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
                                each.getKey().getPatternsCondition().getPatterns().stream()
                                        .map(PathPattern::getPatternString)
                                        .collect(Collectors.toSet()),
                                each.getKey().getMethodsCondition().getMethods(),
                                each.getValue())));
    }

    /** With the starter for Spring MVC and no secrets, a reactive application only runs listeners. */
    static final class MeantToReceive extends SpringBootCondition {

        private static final Set<String> CREDENTIALS = Set.of("secret", "secrets", "account");

        @Override
        public ConditionOutcome getMatchOutcome(ConditionContext context, AnnotatedTypeMetadata metadata) {
            return Starter.WEBFLUX.isPresent()
                            || ConfiguredKey.allIn(context.getEnvironment()).stream()
                                    .flatMap(key -> key.elements(1).stream())
                                    .anyMatch(CREDENTIALS::contains)
                    ? ConditionOutcome.match("the application has the starter for WebFlux, or a provider's secret")
                    : ConditionOutcome.noMatch(
                            "the application has neither the starter for WebFlux nor a provider's secret");
        }
    }
}
