package dev.webhookinbox.autoconfigure.settings;

import dev.webhookinbox.provider.ProviderSettings;
import dev.webhookinbox.support.Names;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.core.ResolvableType;

/** The keys that a settings record binds, as dotted paths without list indexes. */
record KnownKeys(List<String> paths) {

    static final KnownKeys TOP = new KnownKeys(of(WebhookProperties.class).toList());
    static final KnownKeys PROVIDER = new KnownKeys(of(ProviderSettings.class).toList());

    static final KnownKeys LISTENER = new KnownKeys(of(ListenerProperties.class).toList());

    private static Stream<String> of(Class<?> settings) {
        return Stream.of(settings.getRecordComponents()).flatMap(component -> {
            String key = component.getName().replaceAll("[A-Z]", "-$0").toLowerCase(Locale.ROOT);
            ResolvableType type = ResolvableType.forType(component.getGenericType());
            Class<?> value = (component.getType() == List.class ? type.getGeneric(0) : type).toClass();
            return value.isRecord() ? of(value).map(nested -> key + "." + nested) : Stream.of(key);
        });
    }

    /** The key that the elements spell. An environment variable cannot tell a dot from a hyphen. */
    @Nullable
    String find(List<String> elements, boolean environment) {
        String key = Names.find(String.join("", elements), paths);
        return key != null && (environment || key.split("\\.", -1).length == elements.size()) ? key : null;
    }

    /** Whether the elements name a group of keys. */
    boolean isGroup(List<String> elements) {
        String start = String.join(".", elements) + ".";
        return elements.isEmpty()
                || paths.stream().anyMatch(path -> path.replace("-", "").startsWith(start));
    }
}
