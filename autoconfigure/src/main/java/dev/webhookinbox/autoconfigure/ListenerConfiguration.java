package dev.webhookinbox.autoconfigure;

import dev.webhookinbox.jdbc.Database;
import dev.webhookinbox.listener.Listeners;
import dev.webhookinbox.listener.binding.PayloadBinder;
import dev.webhookinbox.provider.Presets;
import dev.webhookinbox.provider.Providers;
import dev.webhookinbox.provider.SettingsBinder;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Consumer;
import org.springframework.beans.factory.ListableBeanFactory;
import org.springframework.beans.factory.ObjectProvider;
import org.springframework.beans.factory.config.ConfigurableListableBeanFactory;
import org.springframework.boot.autoconfigure.condition.ConditionalOnMissingBean;
import org.springframework.boot.jackson.autoconfigure.JsonMapperBuilderCustomizer;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Configuration;
import org.springframework.core.env.Environment;
import org.springframework.util.ClassUtils;
import tools.jackson.databind.json.JsonMapper;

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
    PayloadBinder webhookPayloadBinder(
            ObjectProvider<JsonMapper> mapper, ListableBeanFactory beans, Environment environment, Presets presets) {
        boolean customizable = ClassUtils.isPresent(
                "org.springframework.boot.jackson.autoconfigure.JsonMapperBuilderCustomizer",
                getClass().getClassLoader());
        return PayloadBinder.withJackson3(
                mapper.getIfUnique(JsonMapper::shared),
                customizable ? Customizers.in(beans) : builder -> {},
                beans,
                new SettingsBinder(environment, presets)::timeZone);
    }

    private static final class Customizers {

        static Consumer<JsonMapper.Builder> in(ListableBeanFactory beans) {
            return builder -> beans.getBeanProvider(JsonMapperBuilderCustomizer.class)
                    .orderedStream()
                    .forEach(customizer -> customizer.customize(builder));
        }
    }
}
