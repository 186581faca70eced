package dev.webhookinbox.autoconfigure.settings;

import dev.webhookinbox.provider.Presets;
import dev.webhookinbox.provider.Provider;
import dev.webhookinbox.provider.ProviderFactory;
import dev.webhookinbox.provider.Providers;
import dev.webhookinbox.provider.SettingsBinder;
import dev.webhookinbox.provider.SettingsChange;
import dev.webhookinbox.support.Failures;
import dev.webhookinbox.support.SetupException;
import java.util.function.Supplier;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.springframework.boot.context.properties.bind.BindException;
import org.springframework.context.ApplicationEvent;
import org.springframework.context.event.SmartApplicationListener;
import org.springframework.core.env.Environment;

/** Gives the providers their new secrets when Spring Cloud has refreshed the environment. */
public final class SecretRefresh implements SmartApplicationListener {

    private static final Logger log = LoggerFactory.getLogger(SecretRefresh.class);

    /** By name, so that Spring Cloud is no dependency. */
    private static final String EVENT = "org.springframework.cloud.context.environment.EnvironmentChangeEvent";

    private final Environment environment;
    private final Presets presets;
    private final Supplier<Providers> providers;
    private final Supplier<ProviderFactory> factory;

    /** The first event of any kind creates this listener, which may be while the providers are still being built. */
    public SecretRefresh(
            Environment environment,
            Presets presets,
            Supplier<Providers> providers,
            Supplier<ProviderFactory> factory) {
        this.environment = environment;
        this.presets = presets;
        this.providers = providers;
        this.factory = factory;
    }

    @Override
    public boolean supportsEventType(Class<? extends ApplicationEvent> type) {
        return type.getName().equals(EVENT);
    }

    /** First, because a bean that fails to rebind would keep the event from later listeners. */
    @Override
    public int getOrder() {
        return HIGHEST_PRECEDENCE;
    }

    @Override
    public synchronized void onApplicationEvent(ApplicationEvent event) {
        for (Provider provider : providers.get().all()) {
            String property = SettingsBinder.PREFIX + "." + provider.name();
            try {
                refresh(property, provider);
            } catch (RuntimeException e) {
                log.error("{} keeps its old secrets. {}", property, withoutValues(e));
            }
        }
    }

    private void refresh(String property, Provider running) {
        SettingsChange change =
                new SettingsChange(running.settings(), new SettingsBinder(environment, presets).bind(running.name()));
        if (!change.keysThatNeedARestart().isEmpty()) {
            log.warn("The changes to {} under {} apply only after a restart.", change.keysThatNeedARestart(), property);
        }
        if (!change.changesCredentials()) {
            return;
        }
        if (change.bringsASecretOfAnotherScheme()) {
            throw new SetupException("Its signature settings have changed as well.", "Restart the application.");
        }
        Provider refreshed = factory.get().allowingNoSecret().create(running.name(), change.withNewCredentials());
        if (refreshed.secrets().all().isEmpty()) {
            // This throws for a misspelt key, which would otherwise pass for a removed secret.
            new ConfiguredKeys(environment, presets);
            log.warn("{} has no secret any more, so no signature is accepted on its own route.", property);
        } else {
            log.info("{} now uses its new secrets.", property);
        }
        providers.get().replace(refreshed);
    }

    /** The message of another exception, such as a converter's, may quote what was configured. */
    private static String withoutValues(RuntimeException failure) {
        SetupException mistake = Failures.find(failure, SetupException.class);
        if (mistake != null) {
            return mistake.problem() + " " + mistake.remedy();
        }
        return failure instanceof BindException unbound
                ? "The value of " + unbound.getName() + " cannot be read."
                : "Its settings cannot be read: " + failure.getClass().getName();
    }
}
