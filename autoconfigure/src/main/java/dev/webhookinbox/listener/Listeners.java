package dev.webhookinbox.listener;

import dev.webhookinbox.WebhookInbox;
import dev.webhookinbox.listener.binding.PayloadBinder;
import java.lang.reflect.Method;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Set;
import javax.sql.DataSource;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.springframework.beans.factory.SmartInitializingSingleton;
import org.springframework.beans.factory.config.ConfigurableListableBeanFactory;

/** The application's listeners. They are found last, so that their beans can depend on the {@link WebhookInbox}. */
public final class Listeners implements SmartInitializingSingleton {

    private static final Logger log = LoggerFactory.getLogger(Listeners.class);

    private final ListenerDiscovery discovery;
    private volatile Map<String, Listener> byId = Map.of();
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
            log.debug("Webhook listeners: {}", byId.keySet());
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

    public Set<String> ids() {
        return byId.keySet();
    }

    public int count() {
        return byId.size();
    }
}
