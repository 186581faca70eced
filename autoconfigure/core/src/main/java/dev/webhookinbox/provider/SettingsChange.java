package dev.webhookinbox.provider;

import static java.util.Objects.requireNonNull;

import java.lang.reflect.RecordComponent;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.beans.BeanUtils;
import org.springframework.util.ReflectionUtils;

/**
 * How a running provider's settings differ from the configuration. Only its credentials can change while it runs, because
 * other parts of the inbox have been built from the rest.
 *
 * @param running the settings in use
 * @param configured the settings that a restart would bring
 */
public record SettingsChange(ProviderSettings running, ProviderSettings configured) {

    private static final Set<String> CREDENTIALS = Set.of("secret", "secrets", "verify-token", "account");
    private static final Set<String> SCHEME = Set.of("signature", "alternate-signature");

    public boolean changesCredentials() {
        return changedKeys().anyMatch(CREDENTIALS::contains);
    }

    /** Such a secret must not be used with the running scheme, which could take a public key for a shared one. */
    public boolean bringsASecretOfAnotherScheme() {
        return changedKeys().anyMatch(SCHEME::contains)
                && (configured.secret() != null || !configured.secrets().isEmpty());
    }

    public List<String> keysThatNeedARestart() {
        return changedKeys().filter(key -> !CREDENTIALS.contains(key)).toList();
    }

    /** The running settings with the configured credentials. */
    public ProviderSettings withNewCredentials() {
        return BeanUtils.instantiateClass(
                BeanUtils.getResolvableConstructor(ProviderSettings.class),
                components()
                        .map(each -> valueOf(each, CREDENTIALS.contains(keyOf(each)) ? configured : running))
                        .toArray());
    }

    private Stream<String> changedKeys() {
        return components()
                .filter(each -> !Objects.equals(valueOf(each, running), valueOf(each, configured)))
                .map(SettingsChange::keyOf);
    }

    private static Stream<RecordComponent> components() {
        return Stream.of(requireNonNull(ProviderSettings.class.getRecordComponents()));
    }

    private static String keyOf(RecordComponent component) {
        return component.getName().replaceAll("[A-Z]", "-$0").toLowerCase(Locale.ROOT);
    }

    private static @Nullable Object valueOf(RecordComponent component, ProviderSettings settings) {
        return ReflectionUtils.invokeMethod(component.getAccessor(), settings);
    }
}
