package dev.webhookinbox.autoconfigure;

import dev.webhookinbox.SignatureVerifier;
import dev.webhookinbox.WebhookSecretResolver;
import dev.webhookinbox.intake.BlockingChecks;
import dev.webhookinbox.intake.GroupCommit;
import dev.webhookinbox.intake.NonceRepository;
import dev.webhookinbox.intake.OutcomeObserver;
import dev.webhookinbox.intake.RejectionLog;
import dev.webhookinbox.intake.TracedCommit;
import dev.webhookinbox.intake.WebhookReceiver;
import dev.webhookinbox.jdbc.Database;
import dev.webhookinbox.provider.Diagnosis;
import dev.webhookinbox.provider.Keyring;
import dev.webhookinbox.provider.Limits;
import dev.webhookinbox.provider.Presets;
import dev.webhookinbox.provider.Provider;
import dev.webhookinbox.provider.ProviderFactory;
import dev.webhookinbox.provider.Providers;
import dev.webhookinbox.provider.SettingsBinder;
import dev.webhookinbox.queue.JobQueue;
import dev.webhookinbox.servlet.BodyReader;
import dev.webhookinbox.servlet.RawBodyFilter;
import dev.webhookinbox.servlet.Responder;
import dev.webhookinbox.servlet.Routes;
import dev.webhookinbox.servlet.WebhookController;
import dev.webhookinbox.servlet.WebhookHandlerMapping;
import io.micrometer.observation.ObservationRegistry;
import java.time.Clock;
import java.time.Duration;
import java.util.List;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.springframework.beans.factory.ListableBeanFactory;
import org.springframework.beans.factory.ObjectProvider;
import org.springframework.boot.autoconfigure.condition.ConditionalOnClass;
import org.springframework.boot.autoconfigure.condition.ConditionalOnMissingBean;
import org.springframework.boot.autoconfigure.condition.ConditionalOnMissingFilterBean;
import org.springframework.boot.autoconfigure.condition.ConditionalOnWebApplication;
import org.springframework.boot.web.servlet.FilterRegistrationBean;
import org.springframework.boot.webmvc.autoconfigure.DispatcherServletPath;
import org.springframework.context.ApplicationContext;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Configuration;
import org.springframework.context.annotation.Lazy;
import org.springframework.core.PriorityOrdered;
import org.springframework.util.function.SingletonSupplier;

/** Wires the receiving of webhooks. */
@Configuration(proxyBeanMethods = false)
@ConditionalOnWebApplication(type = ConditionalOnWebApplication.Type.SERVLET)
@ConditionalOnClass(DispatcherServletPath.class)
final class WebConfiguration {

    private static final Logger log = LoggerFactory.getLogger(WebConfiguration.class);

    @Bean
    @ConditionalOnMissingBean
    Providers webhookProviders(
            WebhookProperties properties,
            ConfiguredKeys keys,
            Presets presets,
            ApplicationContext context,
            ObjectProvider<Keyring> keyring) {
        SettingsBinder binder = new SettingsBinder(context.getEnvironment(), presets);
        ProviderFactory factory = new ProviderFactory(
                Limits.of("webhooks", properties.maxBodySize(), properties.ackTimeout()),
                context.getBeansOfType(SignatureVerifier.class),
                keyring.getIfUnique(() -> Keyring.NONE),
                hasSecretResolver(context));
        List<Provider> providers = keys.providerNames().stream()
                .map(name -> factory.create(name, binder.bind(name)))
                .toList();
        for (Provider provider : providers) {
            Duration window = provider.settings().retryWindow();
            if (window != null && window.compareTo(properties.retention()) > 0) {
                log.warn(
                        "webhooks.retention is shorter than the {} h for which '{}' retries, so a late duplicate would take effect again.",
                        window.toHours(),
                        provider.name());
            }
        }
        return new Providers(providers);
    }

    private static boolean hasSecretResolver(ListableBeanFactory beans) {
        return beans.getBeanNamesForType(WebhookSecretResolver.class).length > 0;
    }

    @Bean
    @ConditionalOnMissingBean
    Routes webhookRoutes(
            WebhookProperties properties,
            Providers providers,
            ListableBeanFactory beans,
            ObjectProvider<DispatcherServletPath> servlet) {
        String path = servlet.getIfUnique(() -> () -> "/").getRelativePath(properties.path());
        return new Routes(path, providers, hasSecretResolver(beans));
    }

    @Bean
    @ConditionalOnMissingBean
    RejectionLog webhookRejectionLog(ObjectProvider<Clock> clock) {
        return new RejectionLog(clock.getIfUnique(Clock::systemUTC));
    }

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
    GroupCommit webhookGroupCommit(Database database, JobQueue queue) {
        return new GroupCommit(database, queue);
    }

    @Bean
    @ConditionalOnMissingBean
    BlockingChecks webhookLookups(Database database, ObjectProvider<WebhookSecretResolver> resolver) {
        return new BlockingChecks(resolver.getIfAvailable(), new NonceRepository(database));
    }

    @Bean
    @ConditionalOnMissingBean
    WebhookReceiver webhookReception(
            BlockingChecks checks,
            Providers providers,
            Presets presets,
            GroupCommit commits,
            ObjectProvider<ObservationRegistry> observations,
            ObjectProvider<Clock> clock) {
        return new WebhookReceiver(
                checks,
                new Diagnosis(providers, presets),
                new TracedCommit(commits, observations.getIfUnique(() -> ObservationRegistry.NOOP)),
                clock.getIfUnique(Clock::systemUTC));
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
