package dev.webhookinbox.autoconfigure;

import dev.webhookinbox.SignatureVerifier;
import dev.webhookinbox.WebhookSecretResolver;
import dev.webhookinbox.autoconfigure.settings.ConfiguredKeys;
import dev.webhookinbox.autoconfigure.settings.SecretRefresh;
import dev.webhookinbox.autoconfigure.settings.WebhookProperties;
import dev.webhookinbox.http.RequestHandler;
import dev.webhookinbox.intake.IntakeConfiguration;
import dev.webhookinbox.intake.OutcomeObserver;
import dev.webhookinbox.intake.WebhookReceiver;
import dev.webhookinbox.provider.Keyring;
import dev.webhookinbox.provider.Limits;
import dev.webhookinbox.provider.Presets;
import dev.webhookinbox.provider.Provider;
import dev.webhookinbox.provider.ProviderFactory;
import dev.webhookinbox.provider.Providers;
import dev.webhookinbox.provider.SettingsBinder;
import dev.webhookinbox.provider.scheme.VendorClient;
import dev.webhookinbox.support.Text;
import java.time.Duration;
import java.util.List;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.springframework.beans.factory.ListableBeanFactory;
import org.springframework.beans.factory.ObjectProvider;
import org.springframework.boot.autoconfigure.condition.ConditionalOnMissingBean;
import org.springframework.context.ApplicationContext;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Configuration;
import org.springframework.context.annotation.Import;
import org.springframework.core.env.Environment;

/** Wires the receiving of webhooks, for either web stack. */
@Configuration(proxyBeanMethods = false)
@Import(IntakeConfiguration.class)
final class ReceivingConfiguration {

    private static final Logger log = LoggerFactory.getLogger(WebConfiguration.class);

    @Bean
    @ConditionalOnMissingBean
    ProviderFactory webhookProviderFactory(
            WebhookProperties properties, ApplicationContext context, ObjectProvider<Keyring> keyring) {
        return new ProviderFactory(
                Limits.of("webhooks", properties.maxBodySize(), properties.ackTimeout()),
                context.getBeansOfType(SignatureVerifier.class),
                new VendorClient(() -> VendorRequests.of(context)),
                keyring.getIfUnique(() -> Keyring.NONE),
                hasSecretResolver(context));
    }

    @Bean
    @ConditionalOnMissingBean
    Providers webhookProviders(
            WebhookProperties properties,
            ConfiguredKeys keys,
            Presets presets,
            Environment environment,
            ProviderFactory factory) {
        SettingsBinder binder = new SettingsBinder(environment, presets);
        List<Provider> providers = keys.providerNames().stream()
                .map(name -> factory.create(name, binder.bind(name)))
                .toList();
        for (Provider provider : providers) {
            Duration window = provider.settings().retryWindow();
            if (window != null && window.compareTo(properties.retention()) > 0) {
                log.warn(
                        "webhooks.retention is {}, and '{}' retries for {}, so a late duplicate would take effect again.",
                        Text.of(properties.retention()),
                        provider.name(),
                        Text.of(window));
            }
        }
        return new Providers(providers);
    }

    @Bean
    SecretRefresh webhookSecretRefresh(
            Environment environment,
            Presets presets,
            ObjectProvider<Providers> providers,
            ObjectProvider<ProviderFactory> factory) {
        return new SecretRefresh(environment, presets, providers::getObject, factory::getObject);
    }

    static boolean hasSecretResolver(ListableBeanFactory beans) {
        return beans.getBeanNamesForType(WebhookSecretResolver.class).length > 0;
    }

    @Bean
    @ConditionalOnMissingBean
    RequestHandler webhookRequestHandler(
            Providers providers, WebhookReceiver receiver, List<OutcomeObserver> observers) {
        return new RequestHandler(providers, receiver, observers);
    }
}
