package dev.webhookinbox.autoconfigure.settings;

import dev.webhookinbox.provider.Presets;
import dev.webhookinbox.provider.SettingsBinder;
import dev.webhookinbox.support.Names;
import dev.webhookinbox.support.Quotes;
import dev.webhookinbox.support.SetupException;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.springframework.boot.context.properties.source.ConfigurationPropertyName;
import org.springframework.core.env.Environment;
import org.springframework.util.StringUtils;

/** Goes through every key under {@code webhooks}: refuses those that nothing binds, and collects the providers' names. */
public final class ConfiguredKeys {

    private static final Logger log = LoggerFactory.getLogger(ConfiguredKeys.class);

    private static final Pattern SECRET_OF_A_PROVIDER =
            Pattern.compile("(providers|.+\\.webhooks\\.providers|web-?hook\\.providers)\\.[^.]+\\.secrets?(\\[0])?");

    /** An answer may be a string of JSON, and a secret is checked once its placeholders are resolved. */
    private static final Set<String> MAY_BE_QUOTED = Set.of("body", "secret", "secrets");

    private final SettingsBinder binder;
    private final Map<String, String> providers = new TreeMap<>();

    public ConfiguredKeys(Environment environment, Presets presets) {
        this.binder = new SettingsBinder(environment, presets);
        ConfiguredKey.allIn(environment).forEach(this::check);
        // A worker binds no provider, so it would meet a wrong charset only in its listeners.
        providers.values().forEach(binder::charset);
        if (providers.isEmpty()) {
            warnOfProvidersElsewhere(environment);
        }
    }

    /** Keys outside {@code webhooks} may be the application's own, so they cannot stop it. */
    private static void warnOfProvidersElsewhere(Environment environment) {
        ConfiguredKey.allIn(
                        environment,
                        name -> SECRET_OF_A_PROVIDER.matcher(name.toString()).matches())
                .stream()
                .findFirst()
                .ifPresent(key -> log.warn(
                        "There is no provider under {}, but {} is set. In YAML, check its indentation: 'webhooks' is at"
                                + " the top level, and 'providers' directly below it.",
                        SettingsBinder.PREFIX,
                        key));
    }

    public List<String> providerNames() {
        return providers.values().stream().map(binder::spelling).toList();
    }

    private void check(ConfiguredKey key) {
        List<String> elements = key.elements(1);
        if (ConfiguredListeners.owns(key)) {
            return;
        }
        if (elements.get(0).equals("providers")) {
            checkProviderKey(key);
        } else if (!key.isVariable()
                || KnownKeys.TOP.isGroup(elements.subList(0, 1))
                || KnownKeys.TOP.find(elements, true) != null) {
            // Other WEBHOOKS_ variables are not ours: Kubernetes makes some for a service of that name.
            check(key, "webhooks", KnownKeys.TOP, elements);
        }
    }

    private void checkProviderKey(ConfiguredKey key) {
        int length = key.name().getNumberOfElements();
        if (length == 2) {
            check(key, SettingsBinder.PREFIX, KnownKeys.PROVIDER, List.of());
            return;
        }
        // In WEBHOOKS_PROVIDERS_HOTEL_EU_SECRET, the name ends where a known key begins.
        int end = IntStream.range(3, key.isVariable() ? length : 3)
                .filter(at -> KnownKeys.PROVIDER.find(key.elements(at), true) != null)
                .findFirst()
                .orElse(3);
        String name = IntStream.range(2, end)
                .mapToObj(at -> key.name().getElement(at, ConfigurationPropertyName.Form.ORIGINAL))
                .collect(Collectors.joining("-"))
                .toLowerCase(Locale.ROOT)
                .replace('_', '-');
        if (!name.matches("[a-z0-9][a-z0-9-]{0,63}")) {
            throw new SetupException(
                    "'" + name + "' under " + SettingsBinder.PREFIX + " cannot be a provider's name.",
                    "Use up to 64 letters, digits and hyphens.");
        }
        check(key, SettingsBinder.PREFIX + "." + name, KnownKeys.PROVIDER, key.elements(end));
        // An environment variable may have dropped the hyphens that a file has.
        providers.merge(
                Names.canonical(name), name, (first, second) -> second.length() > first.length() ? second : first);
    }

    private static void check(ConfiguredKey key, String prefix, KnownKeys known, List<String> elements) {
        String found = known.find(elements, key.isVariable());
        if (found != null) {
            checkThatBootFindsIt(key, prefix + "." + found);
            warnOfItsValue(key, StringUtils.unqualify(found));
            return;
        }
        if (known.isGroup(elements)) {
            if (!key.isEmpty()) {
                String hint = key.indentationHint();
                throw new SetupException(
                        key + " has a value, but is a group of keys.",
                        hint.isEmpty() ? "Put the value under one of its keys." : hint.strip());
            }
            return;
        }
        for (int end = 1; end < elements.size() && !key.isVariable(); end++) {
            String parent = known.find(elements.subList(0, end), false);
            if (parent != null) {
                throw new SetupException(
                        prefix + "." + parent
                                + " was read as a map, as YAML does with a value that starts with a brace.",
                        "Put the value in quotes.");
            }
        }
        throw new SetupException(
                key + " is not a setting of Webhook Inbox.",
                Names.suggestion(String.join(".", elements), known.paths()) + key.indentationHint() + "The keys under "
                        + prefix + " are: " + String.join(", ", known.paths()) + ".");
    }

    private static void warnOfItsValue(ConfiguredKey key, String lastElement) {
        if (key.text().contains("\0")) {
            log.warn("{} holds NUL characters, as it does if its file is in UTF-16. Save the file as UTF-8.", key);
        } else if (Quotes.enclose(key.text()) && !MAY_BE_QUOTED.contains(lastElement)) {
            log.warn("{} is in quotes. {}", key, Quotes.REMEDY);
        }
    }

    /** Spring Boot reads a variable in which all hyphens are dropped or all are underscores, and no mixture. */
    private static void checkThatBootFindsIt(ConfiguredKey key, String property) {
        if (key.isVariable()
                && !key.hasIndex()
                && key.source().getConfigurationProperty(ConfigurationPropertyName.of(property)) == null) {
            throw new SetupException(
                    key + " is not in a form that Spring Boot reads as " + property + ".",
                    "Name it " + property.replace("-", "").replace('.', '_').toUpperCase(Locale.ROOT) + ".");
        }
    }
}
