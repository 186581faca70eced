package dev.webhookinbox.listener;

import dev.webhookinbox.WebhookListener;
import dev.webhookinbox.support.Names;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;

/** A {@link WebhookListener} method, ready to call. */
public final class Listener {

    /** The length of the column that holds it. */
    static final int MAX_ID_LENGTH = 255;

    private final String id;
    private final List<TypePattern> types;
    private final Set<String> providers;
    private final ListenerMethod method;
    private final @Nullable ListenerTransaction transaction;

    /** The providers are canonical names, and none means all. */
    Listener(
            String id,
            List<TypePattern> types,
            Set<String> providers,
            ListenerMethod method,
            @Nullable ListenerTransaction transaction) {
        this.id = id;
        this.types = types;
        this.providers = providers;
        this.method = method;
        this.transaction = transaction;
    }

    /** The name under which its progress is stored. */
    public String id() {
        return id;
    }

    public boolean isTransactional() {
        return transaction != null;
    }

    public boolean isBatch() {
        return method.isBatch();
    }

    List<TypePattern> types() {
        return types;
    }

    boolean listensTo(String provider) {
        return providers.isEmpty() || providers.contains(Names.canonical(provider));
    }

    boolean handles(String provider, String type) {
        return listensTo(provider) && types.stream().anyMatch(pattern -> pattern.matches(type));
    }

    @Override
    public String toString() {
        return id + ": " + types + " from " + (providers.isEmpty() ? "any provider" : new TreeSet<>(providers));
    }

    ListenerMethod method() {
        return method;
    }

    @Nullable
    ListenerTransaction transaction() {
        return transaction;
    }
}
