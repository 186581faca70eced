package dev.webhookinbox.provider;

import dev.webhookinbox.support.SetupException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.util.StringUtils;

/** A provider's configured secrets, stripped of white space and checked. */
public final class Secrets {

    /** Includes what a copy from a web page or a Windows editor adds unseen. */
    private static final Pattern PADDING = Pattern.compile("\\A[\\s\\p{Z}\\p{Cf}]+|[\\s\\p{Z}\\p{Cf}]+\\z");

    private final List<String> configured;
    private final List<String> borrowed;
    private final @Nullable String verifyToken;

    Secrets(String property, ProviderSettings settings, Authenticator authenticator, @Nullable String borrowed) {
        Map<String, String> byProperty = new LinkedHashMap<>();
        if (settings.secret() != null) {
            byProperty.put(property + ".secret", stripped(settings.secret()));
        }
        for (int i = 0; i < settings.secrets().size(); i++) {
            byProperty.put(
                    property + ".secrets[" + i + "]",
                    stripped(settings.secrets().get(i)));
        }
        List<String> usable = new ArrayList<>();
        byProperty.forEach((name, secret) -> {
            SetupException fault = fault(name, secret, authenticator);
            if (fault == null) {
                usable.add(secret);
            } else if (borrowed == null) {
                throw fault;
            }
        });
        this.borrowed = Stream.ofNullable(borrowed).toList();
        usable.addAll(this.borrowed);
        this.configured = List.copyOf(usable);
        this.verifyToken = StringUtils.hasText(settings.verifyToken()) ? stripped(settings.verifyToken()) : null;
        SetupException unresolved = verifyToken == null ? null : unresolved(property + ".verify-token", verifyToken);
        if (unresolved != null && borrowed == null) {
            throw unresolved;
        }
    }

    private static String stripped(String secret) {
        return PADDING.matcher(secret).replaceAll("");
    }

    private static @Nullable SetupException fault(String property, String secret, Authenticator authenticator) {
        if (secret.isEmpty()) {
            return new SetupException(property + " is blank.", "Set it to the secret that the provider gave you.");
        }
        SetupException unresolved = unresolved(property, secret);
        if (unresolved != null || !authenticator.schemesFor(secret).isEmpty()) {
            return unresolved;
        }
        String form = authenticator.declared().stream()
                .map(scheme -> scheme.settings().keyEncoding() + " for "
                        + scheme.settings().algorithm())
                .collect(Collectors.joining(", or "));
        return new SetupException(
                property + " is not a key of this provider's scheme, which takes " + form + ".",
                "Copy it again from the provider, or set signature.key-encoding.");
    }

    /** The value is quoted only where it is plainly a placeholder and nothing else. */
    static @Nullable SetupException unresolved(String property, String value) {
        if (!value.matches("(?s).*\\$\\{.*}.*")) {
            return null;
        }
        String placeholder = value.matches("\\$\\{[\\w.-]+}") ? value : "${...}";
        return new SetupException(
                property + " holds the unresolved placeholder " + placeholder + ".",
                "Set that environment variable or property.");
    }

    public List<String> all() {
        return configured;
    }

    /** The usable ones among a tenant's secrets. The provider's own never open a tenant's route. */
    public List<String> ofTenant(List<String> resolved) {
        List<String> usable = resolved.stream()
                .filter(Objects::nonNull)
                .map(Secrets::stripped)
                .filter(secret -> !secret.isEmpty())
                .toList();
        return usable.isEmpty()
                ? usable
                : Stream.concat(usable.stream(), borrowed.stream()).toList();
    }

    public @Nullable String verifyToken() {
        return verifyToken;
    }
}
