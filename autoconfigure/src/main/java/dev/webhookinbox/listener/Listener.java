package dev.webhookinbox.listener;

import dev.webhookinbox.WebhookListener;
import dev.webhookinbox.support.Names;
import java.util.List;
import java.util.Set;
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

    boolean handles(String provider, String type) {
        return (providers.isEmpty() || providers.contains(Names.canonical(provider)))
                && types.stream().anyMatch(pattern -> pattern.matches(type));
    }

    ListenerMethod method() {
        return method;
    }

    @Nullable
    ListenerTransaction transaction() {
        return transaction;
    }
}
