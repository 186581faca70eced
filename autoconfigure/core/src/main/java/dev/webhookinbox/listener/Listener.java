package dev.webhookinbox.listener;

import dev.webhookinbox.WebhookListener;
import dev.webhookinbox.listener.method.ListenerMethod;
import dev.webhookinbox.listener.transaction.ListenerTransaction;
import dev.webhookinbox.support.Names;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** A {@link WebhookListener} method, ready to call. */
public final class Listener {

    /** The length of the column that holds it. */
    static final int MAX_ID_LENGTH = 255;

    private final String id;
    private final List<TypePattern> types;
    private final Set<String> providers;
    private final Set<String> canonical;
    private final ListenerMethod method;
    private final @Nullable ListenerTransaction transaction;

    /** The providers are configured names, and none means all. */
    Listener(
            String id,
            List<TypePattern> types,
            Set<String> providers,
            ListenerMethod method,
            @Nullable ListenerTransaction transaction) {
        this.id = id;
        this.types = types;
        this.providers = providers;
        this.canonical = providers.stream().map(Names::canonical).collect(Collectors.toSet());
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

    public int defaultConcurrency() {
        return method.declaration().bean() instanceof BuiltInListener builtIn
                ? builtIn.concurrency()
                : Integer.MAX_VALUE;
    }

    public boolean isBatch() {
        return method.isBatch();
    }

    /** Its event types, as they were written. */
    public List<String> patterns() {
        return types.stream().map(TypePattern::toString).toList();
    }

    /** None means all. */
    public Set<String> providers() {
        return providers;
    }

    List<TypePattern> types() {
        return types;
    }

    boolean listensTo(String provider) {
        return providers.isEmpty() || canonical.contains(Names.canonical(provider));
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
