package dev.webhookinbox.provider;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.webhookinbox.autoconfigure.settings.ConfiguredKeys;
import dev.webhookinbox.autoconfigure.settings.WebhookProperties;
import dev.webhookinbox.provider.scheme.VendorClient;
import java.util.Map;
import java.util.stream.Stream;
import org.springframework.boot.context.properties.bind.Binder;
import org.springframework.boot.context.properties.source.ConfigurationPropertySources;
import org.springframework.boot.env.YamlPropertySourceLoader;
import org.springframework.core.env.SystemEnvironmentPropertySource;
import org.springframework.core.io.ByteArrayResource;
import org.springframework.mock.env.MockEnvironment;
import org.springframework.util.function.ThrowingSupplier;

/** An application's configuration, and the providers that start-up makes of it. */
public final class Configured {

    public static final Presets PRESETS = new Presets();

    private final MockEnvironment environment = new MockEnvironment();
    private boolean hasSecretResolver;

    /** Each assignment is below {@code webhooks.providers}, such as {@code stripe.secret=abc}. */
    public static Configured with(String... assignments) {
        return new Configured()
                .set(Stream.of(assignments)
                        .map(each -> SettingsBinder.PREFIX + "." + each)
                        .toArray(String[]::new));
    }

    public Configured set(String... assignments) {
        Stream.of(assignments)
                .map(each -> each.split("=", 2))
                .forEach(sides -> environment.setProperty(sides[0], sides[1]));
        return this;
    }

    public Configured yaml(String yaml) {
        ThrowingSupplier.of(() ->
                        new YamlPropertySourceLoader().load("test.yml", new ByteArrayResource(yaml.getBytes(UTF_8))))
                .get()
                .forEach(environment.getPropertySources()::addLast);
        return this;
    }

    public Configured variables(Map<String, Object> variables) {
        environment
                .getPropertySources()
                .addLast(new SystemEnvironmentPropertySource("test-systemEnvironment", variables));
        return this;
    }

    Configured withASecretResolver() {
        hasSecretResolver = true;
        return this;
    }

    public Providers providers() {
        ConfigurationPropertySources.attach(environment);
        ConfiguredKeys keys = new ConfiguredKeys(environment, PRESETS);
        WebhookProperties properties = Binder.get(environment).bindOrCreate("webhooks", WebhookProperties.class);
        ProviderFactory factory = new ProviderFactory(
                Limits.of("webhooks", properties.maxBodySize(), properties.ackTimeout()),
                Map.of(),
                new VendorClient(() -> {
                    throw new IllegalStateException("A request has made the provider fetch a key");
                }),
                Keyring.NONE,
                hasSecretResolver);
        SettingsBinder binder = new SettingsBinder(environment, PRESETS);
        return new Providers(keys.providerNames().stream()
                .map(name -> factory.create(name, binder.bind(name)))
                .toList());
    }

    /** The only provider. */
    Provider provider() {
        return assertThat(providers().all()).singleElement().actual();
    }
}
