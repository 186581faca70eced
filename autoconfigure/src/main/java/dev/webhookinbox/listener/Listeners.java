package dev.webhookinbox.listener;

import dev.webhookinbox.WebhookInbox;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.springframework.beans.factory.SmartInitializingSingleton;

/** The application's listeners. They are found last, so that their beans can depend on the {@link WebhookInbox}. */
public final class Listeners implements SmartInitializingSingleton {

    private static final Logger log = LoggerFactory.getLogger(Listeners.class);

    private final ListenerDiscovery discovery;
    private volatile Map<String, Listener> byId = Map.of();
    private boolean discovered;

    public Listeners(ListenerDiscovery discovery) {
        this.discovery = discovery;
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
