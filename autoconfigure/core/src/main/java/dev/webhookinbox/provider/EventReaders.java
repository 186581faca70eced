package dev.webhookinbox.provider;

import dev.webhookinbox.support.Names;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/** How each configured provider's events are read. It needs no secrets, so an instance that receives nothing has it too. */
public final class EventReaders {

    private final SettingsBinder binder;
    private final List<String> names;
    private final Map<String, EventReader> readers = new ConcurrentHashMap<>();

    public EventReaders(SettingsBinder binder, List<String> names) {
        this.binder = binder;
        this.names = names;
    }

    public List<String> names() {
        return names;
    }

    public @Nullable EventReader find(String provider) {
        String name = Names.find(provider, names);
        return name == null
                ? null
                : readers.computeIfAbsent(
                        name, unused -> new EventReader(name, SettingsBinder.PREFIX + "." + name, binder.bind(name)));
    }
}
