package dev.webhookinbox.provider;

import dev.webhookinbox.support.Names;
import dev.webhookinbox.support.SetupException;
import java.nio.charset.Charset;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.springframework.boot.context.properties.bind.BindContext;
import org.springframework.boot.context.properties.bind.BindHandler;
import org.springframework.boot.context.properties.bind.Bindable;
import org.springframework.boot.context.properties.bind.Binder;
import org.springframework.boot.context.properties.bind.PropertySourcesPlaceholdersResolver;
import org.springframework.boot.context.properties.source.ConfigurationProperty;
import org.springframework.boot.context.properties.source.ConfigurationPropertyName;
import org.springframework.boot.context.properties.source.ConfigurationPropertySource;
import org.springframework.boot.context.properties.source.ConfigurationPropertySources;
import org.springframework.boot.context.properties.source.MapConfigurationPropertySource;
import org.springframework.core.env.Environment;
import org.springframework.util.StringUtils;

/** Binds a provider's settings from the application's configuration, with its preset underneath. */
public final class SettingsBinder {

    public static final String PREFIX = "webhooks.providers";

    private static final Pattern PLACEHOLDER = Pattern.compile("\\$\\{([^:}]+)(:.*)?}");

    private static final Logger log = LoggerFactory.getLogger(SettingsBinder.class);

    private final Environment environment;
    private final Presets presets;
    private final Binder application;

    public SettingsBinder(Environment environment, Presets presets) {
        this.environment = environment;
        this.presets = presets;
        this.application = Binder.get(environment);
    }

    /** The result names its preset as the preset spells itself, also where the provider's name chose it. */
    public ProviderSettings bind(String name) {
        String property = PREFIX + "." + name;
        String preset = presetOf(name, property);
        MapConfigurationPropertySource chosen = new MapConfigurationPropertySource();
        MapConfigurationPropertySource defaults = new MapConfigurationPropertySource();
        if (preset == null && presets.find(name) != null && !isSet(property + ".preset")) {
            log.info(
                    "{} has signature settings of its own, so the preset of that name is not used. To use it, set {}.preset.",
                    property,
                    property);
        }
        if (preset != null) {
            chosen.put(property + ".preset", preset);
            Map<String, Object> values = presets.values(preset);
            if (isSet(property + ".signature.header")) {
                values.remove("signature.value");
            }
            // An application that says what identifies an event is taken at its word.
            if (isSet(property + ".event.id") || isSet(property + ".event.body-hash-fallback")) {
                values.remove("event.variant");
            }
            // A preset raises the default size, and not a limit that the application has chosen.
            if (environment.containsProperty("webhooks.max-body-size")) {
                values.remove("max-body-size");
            }
            values.forEach((key, value) -> defaults.put(property + "." + key, value));
        }
        List<ConfigurationPropertySource> sources = new ArrayList<>(List.of(chosen));
        ConfigurationPropertySources.get(environment).forEach(sources::add);
        sources.add(defaults);
        return new Binder(sources, new PropertySourcesPlaceholdersResolver(environment))
                .bindOrCreate(property, Bindable.of(ProviderSettings.class), new SecretsAsTyped());
    }

    /** Needs no other setting, so it also serves an instance that has listeners and no secrets. */
    public ZoneId timeZone(String name) {
        return application
                .bind(PREFIX + "." + name + ".time-zone", ZoneId.class)
                .orElseGet(() -> {
                    String preset = presetOf(name, PREFIX + "." + name);
                    return ZoneId.of(String.valueOf(
                            preset == null ? "UTC" : presets.values(preset).getOrDefault("time-zone", "UTC")));
                });
    }

    /** Needs no other setting either. No preset has a charset. */
    public Optional<Charset> charset(String name) {
        return Optional.ofNullable(application
                .bind(PREFIX + "." + name + ".charset", Charset.class)
                .orElse(null));
    }

    /** A provider's name as its preset spells it, because an environment variable drops the hyphens. */
    public String spelling(String name) {
        String property = PREFIX + "." + name;
        String preset = presetNamed(name, property);
        return preset != null && (Presets.isOfTheFirstRelease(preset) || !isSet(property + ".preset")) ? preset : name;
    }

    /** A new preset must not slip under a provider that has worked without it. */
    private @Nullable String presetNamed(String name, String property) {
        String preset = presets.find(name);
        if (preset == null || Presets.isOfTheFirstRelease(preset)) {
            return preset;
        }
        boolean ownScheme = Stream.of("header", "value", "verifier", "algorithm")
                .anyMatch(key -> isSet(property + ".signature." + key));
        boolean noScheme =
                application.bind(property + ".allow-unsigned", Boolean.class).orElse(false)
                        && !isSet(property + ".secret")
                        && !application
                                .bind(property + ".secrets", Bindable.listOf(String.class))
                                .isBound();
        return ownScheme || noScheme ? null : preset;
    }

    private boolean isSet(String property) {
        return application.bind(property, String.class).isBound();
    }

    private @Nullable String presetOf(String name, String property) {
        String asked = application.bind(property + ".preset", String.class).orElse(null);
        if (!StringUtils.hasText(asked)) {
            return asked == null ? presetNamed(name, property) : null;
        }
        String preset = presets.find(asked.strip());
        if (preset == null) {
            throw new SetupException(
                    property + ".preset is '" + asked + "', and there is no such preset.",
                    Names.suggestion(asked, presets.names()) + "The presets are: " + String.join(", ", presets.names())
                            + ".");
        }
        return preset;
    }

    /** YAML reads 0123 as 83 and 1e5 as 100000.0, after which no signature would ever match. */
    private final class SecretsAsTyped implements BindHandler {

        @Override
        public Object onSuccess(
                ConfigurationPropertyName name, Bindable<?> target, BindContext context, Object result) {
            ConfigurationProperty property = context.getConfigurationProperty();
            if (property != null
                    && name.toString().matches(".*\\.(secret|secrets(\\[\\d+])?|verify-token)")
                    && !isText(property.getValue())) {
                throw new SetupException(
                        name + " was read as a number or a boolean, which may have changed it.",
                        "Put the value in quotes.");
            }
            if (property != null
                    && property.getName().equals(name)
                    && name.toString().endsWith(".secrets")
                    && result instanceof List<?> pieces) {
                Secrets.checkSplit(
                        name.toString(), pieces.stream().map(String::valueOf).toList());
            }
            return result;
        }

        private boolean isText(Object value) {
            Matcher reference = PLACEHOLDER.matcher(value.toString());
            Object source = reference.matches() ? environment.getProperty(reference.group(1), Object.class) : value;
            return !(source instanceof Number || source instanceof Boolean);
        }
    }
}
