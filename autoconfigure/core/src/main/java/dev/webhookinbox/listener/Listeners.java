package dev.webhookinbox.listener;

import dev.webhookinbox.WebhookInbox;
import dev.webhookinbox.binding.PayloadBinder;
import dev.webhookinbox.support.Text;
import java.lang.reflect.Method;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Collectors;
import javax.sql.DataSource;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.slf4j.event.Level;
import org.springframework.beans.factory.SmartInitializingSingleton;
import org.springframework.beans.factory.config.ConfigurableListableBeanFactory;

/** The application's listeners. They are found last, so that their beans can depend on the {@link WebhookInbox}. */
public final class Listeners implements SmartInitializingSingleton {

    private static final Logger log = LoggerFactory.getLogger(Listeners.class);

    /** A sender chooses its types, so only so many are remembered and logged. */
    private static final int MAX_UNHEARD = 500;

    private final ListenerDiscovery discovery;
    private volatile Map<String, Listener> byId = Map.of();
    private final Set<List<String>> unheard = ConcurrentHashMap.newKeySet();
    private boolean discovered;

    public Listeners(
            ConfigurableListableBeanFactory beans,
            PayloadBinder binder,
            Collection<String> providers,
            DataSource inbox) {
        this.discovery = new ListenerDiscovery(beans, binder, providers, inbox);
    }

    /** The listener methods of a class, for processing ahead of time. */
    public static Set<Method> methodsOf(Class<?> type) {
        return ListenerDiscovery.methodsOf(type).keySet();
    }

    @Override
    public void afterSingletonsInstantiated() {
        discover();
    }

    /** Does nothing the second time. */
    public void discover() {
        if (!discovered) {
            discovered = true;
            byId = discovery.discover();
            log.info(
                    "Webhook listeners:{}",
                    byId.isEmpty()
                            ? " none"
                            : byId.values().stream()
                                    .map(each -> "\n    " + each)
                                    .collect(Collectors.joining()));
        }
    }

    public @Nullable Listener find(String id) {
        return byId.get(id);
    }

    /** The ids of the listeners that handle an event. */
    public List<String> of(String provider, String type) {
        return byId.values().stream()
                .filter(listener -> listener.handles(provider, type))
                .map(Listener::id)
                .toList();
    }

    public boolean anyListensTo(String provider) {
        return byId.values().stream().anyMatch(listener -> listener.listensTo(provider));
    }

    /** Logs the first event of a type that has no listener, with a warning if a listener's type may be a misspelling of it. */
    public void noteUnheard(String provider, String type) {
        if (unheard.size() >= MAX_UNHEARD || !unheard.add(List.of(provider, type))) {
            return;
        }
        Optional<String> near = byId.values().stream()
                .filter(listener -> listener.listensTo(provider))
                .flatMap(listener -> listener.types().stream()
                        .filter(pattern -> pattern.isNear(type))
                        .map(pattern -> " %s listens for '%s'. Is that a mistake?".formatted(listener.id(), pattern)))
                .findFirst();
        log.atLevel(near.isPresent() ? Level.WARN : Level.INFO)
                .log(
                        "No listener handles '{}' from '{}', so such events are stored as IGNORED.{}",
                        Text.loggable(type),
                        provider,
                        near.orElse(""));
    }

    public Set<String> ids() {
        return byId.keySet();
    }

    public int count() {
        return byId.size();
    }
}
