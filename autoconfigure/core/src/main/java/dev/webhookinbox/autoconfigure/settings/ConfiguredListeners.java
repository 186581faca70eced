package dev.webhookinbox.autoconfigure.settings;

import static java.util.Objects.requireNonNull;

import dev.webhookinbox.listener.Listener;
import dev.webhookinbox.listener.Listeners;
import dev.webhookinbox.queue.schedule.ListenerSettings;
import dev.webhookinbox.support.Names;
import dev.webhookinbox.support.SetupException;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.springframework.beans.factory.SmartInitializingSingleton;
import org.springframework.boot.context.properties.bind.Binder;
import org.springframework.boot.context.properties.bind.PropertySourcesPlaceholdersResolver;
import org.springframework.boot.context.properties.source.ConfigurationPropertyName;
import org.springframework.boot.context.properties.source.MapConfigurationPropertySource;
import org.springframework.core.env.Environment;

/**
 * Reads {@code webhooks.listeners}. A listener's id may have dots, capitals and other characters that a property's name
 * loses, so ids are matched by their letters and digits.
 */
public final class ConfiguredListeners implements SmartInitializingSingleton {

    private static final Logger log = LoggerFactory.getLogger(ConfiguredListeners.class);

    private final Environment environment;
    private final WebhookProperties properties;
    private final Listeners listeners;
    private final boolean survivesInterrupts;
    private final ListenerSettings usual;
    private volatile Map<String, ListenerSettings> byId = Map.of();

    public ConfiguredListeners(
            Environment environment, WebhookProperties properties, Listeners listeners, boolean survivesInterrupts) {
        this.environment = environment;
        this.properties = properties;
        this.listeners = listeners;
        this.survivesInterrupts = survivesInterrupts;
        this.usual = ListenerProperties.NONE.over(properties, Integer.MAX_VALUE, "dispatch");
    }

    static boolean owns(ConfiguredKey key) {
        return key.elements(1).get(0).equals("listeners");
    }

    public ListenerSettings settingsOf(String id) {
        return byId.getOrDefault(id, usual);
    }

    @Override
    public void afterSingletonsInstantiated() {
        listeners.discover();
        Map<String, Map<String, Object>> values = new HashMap<>();
        for (ConfiguredKey key : ConfiguredKey.allIn(environment)) {
            if (owns(key) && !key.isEmpty()) {
                collect(key, values);
            }
        }
        byId = listeners.ids().stream()
                .collect(Collectors.toMap(id -> id, id -> bind(id, values.getOrDefault(id, Map.of()))));
        byId.forEach(this::checkSharing);
        if (!survivesInterrupts
                && listeners.ids().stream().anyMatch(id -> settingsOf(id).timeout() != null)) {
            log.warn(
                    "A listener that times out is interrupted, which can close an H2 file. Start the database's URL with jdbc:h2:file:retry:.");
        }
    }

    private ListenerSettings bind(String id, Map<String, Object> entry) {
        // An id need not be a valid property name, so only a listener that has settings is bound.
        ListenerProperties own = entry.isEmpty()
                ? ListenerProperties.NONE
                : new Binder(
                                List.of(new MapConfigurationPropertySource(entry)),
                                new PropertySourcesPlaceholdersResolver(environment))
                        .bindOrCreate(prefixOf(id), ListenerProperties.class);
        return own.over(properties, requireNonNull(listeners.find(id)).defaultConcurrency(), "listeners." + id);
    }

    private void checkSharing(String id, ListenerSettings settings) {
        Listener listener = requireNonNull(listeners.find(id));
        if (settings.eventsPerTransaction() > 1 && (listener.isBatch() || !listener.isTransactional())) {
            throw new SetupException(
                    "webhooks.listeners.%s.events-per-transaction is set, but that listener %s."
                            .formatted(
                                    id,
                                    listener.isBatch() ? "takes a batch" : "does not run in the inbox's transaction"),
                    listener.isBatch()
                            ? "Remove the setting. webhooks.dispatch.batch-size limits a batch."
                            : "Remove the setting, or make the listener transactional.");
        }
    }

    private void collect(ConfiguredKey key, Map<String, Map<String, Object>> values) {
        int length = key.name().getNumberOfElements();
        // The id ends where a known key begins.
        int end = IntStream.range(3, length)
                .filter(at -> KnownKeys.LISTENER.find(key.elements(at), key.isVariable()) != null)
                .findFirst()
                .orElse(length);
        if (end == length) {
            SetupException unknown = new SetupException(
                    key + " is not a setting of Webhook Inbox.",
                    Names.suggestion(String.join(".", key.elements(3)), KnownKeys.LISTENER.paths())
                            + "The keys under webhooks.listeners.<id> are: "
                            + String.join(", ", KnownKeys.LISTENER.paths()) + ".");
            if (!key.isVariable()) {
                throw unknown;
            }
            // Kubernetes makes such variables for a service with that name.
            log.warn("{}", unknown.getMessage());
            return;
        }
        String id = idOf(IntStream.range(2, end)
                .mapToObj(at -> key.name().getElement(at, ConfigurationPropertyName.Form.ORIGINAL))
                .collect(Collectors.joining(".")));
        values.computeIfAbsent(id, unused -> new HashMap<>())
                .putIfAbsent(
                        prefixOf(id) + "." + KnownKeys.LISTENER.find(key.elements(end), key.isVariable()),
                        requireNonNull(key.source().getConfigurationProperty(key.name()))
                                .getValue());
    }

    private String idOf(String typed) {
        List<String> matches = listeners.ids().contains(typed)
                ? List.of(typed)
                : listeners.ids().stream()
                        .filter(id -> lettersAndDigits(id).equals(lettersAndDigits(typed)))
                        .toList();
        if (matches.size() != 1) {
            throw new SetupException(
                    "webhooks.listeners has settings for '" + typed + "', which is the id of "
                            + (matches.isEmpty() ? "no listener." : "none of " + matches + " exactly."),
                    Names.suggestion(typed, listeners.ids()) + "The ids are: " + String.join(", ", listeners.ids())
                            + ".");
        }
        return matches.get(0);
    }

    private static String prefixOf(String id) {
        return "webhooks.listeners[" + id.replaceAll("[\\[\\]]", "") + "]";
    }

    private static String lettersAndDigits(String id) {
        return id.toLowerCase(Locale.ROOT).replaceAll("[^\\p{L}\\p{N}]", "");
    }
}
