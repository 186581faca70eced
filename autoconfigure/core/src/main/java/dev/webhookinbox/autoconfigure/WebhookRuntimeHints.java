package dev.webhookinbox.autoconfigure;

import dev.webhookinbox.autoconfigure.settings.ListenerProperties;
import dev.webhookinbox.autoconfigure.settings.WebhookProperties;
import dev.webhookinbox.jdbc.pool.JdbcRuntimeHints;
import dev.webhookinbox.provider.Presets;
import dev.webhookinbox.provider.ProviderSettings;
import org.jspecify.annotations.Nullable;
import org.springframework.aot.hint.BindingReflectionHintsRegistrar;
import org.springframework.aot.hint.RuntimeHints;
import org.springframework.aot.hint.RuntimeHintsRegistrar;
import org.springframework.boot.context.properties.bind.BindableRuntimeHintsRegistrar;

/** What a native image needs beyond what Spring infers: our files, and the types that are bound. */
final class WebhookRuntimeHints implements RuntimeHintsRegistrar {

    @Override
    public void registerHints(RuntimeHints hints, @Nullable ClassLoader classLoader) {
        hints.resources()
                .registerPattern(Presets.FILES)
                .registerPattern("META-INF/webhook-inbox/*")
                .registerPattern("dev/webhookinbox/keys/*.pem")
                .registerPattern("dev/webhookinbox/schema/*/*.sql")
                .registerPattern("dev/webhookinbox/dashboard/*");
        new JdbcRuntimeHints().registerHints(hints, classLoader);
        BindableRuntimeHintsRegistrar.forTypes(ProviderSettings.class, ListenerProperties.class)
                .registerHints(hints, classLoader);
        BindingReflectionHintsRegistrar records = new BindingReflectionHintsRegistrar();
        records.registerReflectionHints(
                hints.reflection(), WebhookProperties.class, ProviderSettings.class, ListenerProperties.class);
    }
}
