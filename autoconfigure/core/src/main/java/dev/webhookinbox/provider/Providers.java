package dev.webhookinbox.provider;

import dev.webhookinbox.support.Names;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentSkipListMap;
import org.jspecify.annotations.Nullable;

/** The configured providers. */
public final class Providers {

    private final Map<String, Provider> byCanonicalName = new ConcurrentSkipListMap<>();

    public Providers(List<Provider> providers) {
        providers.forEach(this::replace);
    }

    /** Later requests get this provider. One that is under way finishes with the provider that it has found. */
    public void replace(Provider provider) {
        byCanonicalName.put(Names.canonical(provider.name()), provider);
    }

    public @Nullable Provider find(String name) {
        return byCanonicalName.get(Names.canonical(name));
    }

    public List<Provider> all() {
        return List.copyOf(byCanonicalName.values());
    }

    public List<String> names() {
        return all().stream().map(Provider::name).toList();
    }
}
