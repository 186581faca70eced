package dev.webhookinbox.autoconfigure;

import dev.webhookinbox.autoconfigure.settings.ConfiguredKeys;
import dev.webhookinbox.binding.PayloadBinder;
import dev.webhookinbox.jdbc.Database;
import dev.webhookinbox.listener.Listeners;
import dev.webhookinbox.provider.Presets;
import dev.webhookinbox.provider.Providers;
import dev.webhookinbox.provider.SettingsBinder;
import java.util.Set;
import java.util.TreeSet;
import org.springframework.beans.factory.ListableBeanFactory;
import org.springframework.beans.factory.config.ConfigurableListableBeanFactory;
import org.springframework.boot.autoconfigure.condition.ConditionalOnMissingBean;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Configuration;
import org.springframework.core.env.Environment;

/** Wires the finding of listeners and the binding of their arguments. */
@Configuration(proxyBeanMethods = false)
final class ListenerConfiguration {

    /** A listener's mistakes also stop an instance that only receives. */
    @Bean
    @ConditionalOnMissingBean
    Listeners webhookListeners(
            ConfigurableListableBeanFactory beans,
            ConfiguredKeys keys,
            Presets presets,
            PayloadBinder binder,
            Database database) {
        Set<String> providers = new TreeSet<>(keys.providerNames());
        // An application that receives nothing needs no secrets, and so may configure no provider.
        if (beans.getBeanNamesForType(Providers.class, true, false).length == 0) {
            providers.addAll(presets.names());
        }
        return new Listeners(beans, binder, providers, database.dataSource());
    }

    @Bean
    @ConditionalOnMissingBean
    PayloadBinder webhookPayloadBinder(ListableBeanFactory beans, Environment environment, Presets presets) {
        SettingsBinder settings = new SettingsBinder(environment, presets);
        return BootGeneration.current().payloadBinder(beans, settings::timeZone).withCharsets(settings::charset);
    }
}
