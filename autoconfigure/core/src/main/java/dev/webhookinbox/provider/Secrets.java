package dev.webhookinbox.provider;

import dev.webhookinbox.provider.scheme.AccountScheme;
import dev.webhookinbox.provider.signature.DeclaredScheme;
import dev.webhookinbox.support.Quotes;
import dev.webhookinbox.support.SetupException;
import dev.webhookinbox.support.Throttle;
import java.time.Duration;
import java.util.ArrayList;
import java.util.IntSummaryStatistics;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.springframework.util.StringUtils;

/**
 * A provider's secrets, stripped of white space and checked. No way of writing one leaves a key that can be guessed.
 * Under an {@link AccountScheme}, they are the ids of accounts.
 */
public final class Secrets {

    private static final Logger log = LoggerFactory.getLogger(Secrets.class);

    /** Includes what a copy from a web page or a Windows editor adds unseen. */
    private static final Pattern PADDING = Pattern.compile("\\A[\\s\\p{Z}\\p{Cf}]+|[\\s\\p{Z}\\p{Cf}]+\\z");

    private static final Pattern LABEL = Pattern.compile(DeclaredScheme.VERSION_LABEL);
    private static final Pattern VENDOR_PREFIX = Pattern.compile("(" + LABEL + ",)?wh(sec|pk)_");
    private static final int SHORT = DeclaredScheme.MIN_KEY_BYTES;

    private final String provider;
    private final Authenticator authenticator;
    private final List<String> configured;
    private final List<String> borrowed;
    private final @Nullable String verifyToken;
    private final Throttle warnings = new Throttle(10, Duration.ofMinutes(1));

    /** With a secret borrowed from the test kit, faults in the provider's own are overlooked. */
    Secrets(String provider, ProviderSettings settings, Authenticator authenticator, @Nullable String borrowed) {
        this.provider = provider;
        this.authenticator = authenticator;
        String property = SettingsBinder.PREFIX + "." + provider;
        List<String> usable = new ArrayList<>();
        byProperty(property, settings).forEach((name, secret) -> {
            SetupException fault = fault(name, secret);
            if (fault == null) {
                usable.add(secret);
                warnIfDoubtful(name, secret);
            } else if (borrowed == null) {
                throw fault;
            }
        });
        this.borrowed = Stream.ofNullable(borrowed).toList();
        usable.addAll(this.borrowed);
        this.configured = List.copyOf(usable);
        this.verifyToken = StringUtils.hasText(settings.verifyToken()) ? stripped(settings.verifyToken()) : null;
        SetupException unresolved =
                verifyToken == null ? null : SetupException.ifUnresolved(property + ".verify-token", verifyToken);
        if (unresolved != null && borrowed == null) {
            throw unresolved;
        }
    }

    private Map<String, String> byProperty(String property, ProviderSettings settings) {
        Map<String, String> byProperty = new LinkedHashMap<>();
        if (authenticator.main() instanceof AccountScheme scheme) {
            scheme.accounts()
                    .forEach((key, ids) -> IntStream.range(0, ids.size())
                            .forEach(i -> byProperty.put(
                                    property + ".account." + key + (ids.size() == 1 ? "" : "[" + i + "]"),
                                    stripped(ids.get(i)))));
            return byProperty;
        }
        if (settings.secret() != null) {
            byProperty.put(property + ".secret", stripped(settings.secret()));
        }
        withoutLabels(settings.secrets())
                .forEach((i, secret) -> byProperty.put(property + ".secrets[" + i + "]", secret));
        return byProperty;
    }

    /** The secrets by their index. A comma makes two elements of {@code v1,whsec_...}, and the first is no secret. */
    private static Map<Integer, String> withoutLabels(List<String> list) {
        List<String> elements = list.stream().map(Secrets::stripped).toList();
        Map<Integer, String> secrets = new LinkedHashMap<>();
        for (int i = 0; i < elements.size(); i++) {
            if (i + 1 == elements.size() || !isLabel(elements.get(i), elements.get(i + 1))) {
                secrets.put(i, elements.get(i));
            }
        }
        return secrets;
    }

    /** Before another short one, "v1" is a secret that the user chose. */
    private static boolean isLabel(String element, String next) {
        return LABEL.matcher(element).matches()
                && (next.length() >= 2 * SHORT || VENDOR_PREFIX.matcher(next).lookingAt());
    }

    /**
     * Refuses a single value whose commas cut off a short piece that is under a third of it. That may well be one secret
     * with a comma in it, whereas "new,old" is two short secrets that the user chose.
     */
    static void checkSplit(String property, List<String> pieces) {
        IntSummaryStatistics lengths = withoutLabels(pieces).values().stream()
                .filter(piece -> !piece.isEmpty() && SetupException.ifUnresolved(property, piece) == null)
                .mapToInt(String::length)
                .summaryStatistics();
        if (lengths.getMin() < SHORT && 3L * lengths.getMin() < lengths.getSum()) {
            throw new SetupException(
                    property + " is split at its commas, which leaves a secret of under " + SHORT + " characters.",
                    "If it is one secret, set it as 'secret', which is never split. Otherwise write the secrets as a"
                            + " list: secrets[0], secrets[1] and so on.");
        }
    }

    private static String stripped(String secret) {
        return PADDING.matcher(secret).replaceAll("");
    }

    private static boolean isQuoted(String secret) {
        return !Quotes.removed(secret).equals(secret);
    }

    private @Nullable SetupException fault(String subject, String secret) {
        if (isQuoted(secret) && Quotes.removed(secret).isBlank()) {
            return new SetupException(
                    subject + " holds nothing but quotes.", "Set it to the secret that the provider gave you.");
        }
        SetupException fault = faultOfItsForm(subject, secret);
        return fault != null && isQuoted(secret) && SetupException.ifUnresolved(subject, secret) == null
                ? new SetupException(subject + " starts or ends with a quote. " + fault.problem(), Quotes.REMEDY)
                : fault;
    }

    private @Nullable SetupException faultOfItsForm(String subject, String secret) {
        if (authenticator.main() instanceof AccountScheme scheme) {
            SetupException unresolved = SetupException.ifUnresolved(subject, secret);
            return unresolved != null || (!secret.isEmpty() && scheme.accepts(secret))
                    ? unresolved
                    : new SetupException(
                            subject + " does not name an account.", "Set it to " + scheme.accountForm() + ".");
        }
        if (secret.isEmpty()) {
            return new SetupException(subject + " is blank.", "Set it to the secret that the provider gave you.");
        }
        if (VENDOR_PREFIX.matcher(secret).matches()) {
            return new SetupException(
                    subject + " is only a prefix, with no key after it.", "Copy it again from the provider.");
        }
        SetupException unresolved = SetupException.ifUnresolved(subject, secret);
        if (unresolved != null || !authenticator.schemesFor(secret).isEmpty()) {
            return unresolved;
        }
        String form = authenticator.declared().stream()
                .map(scheme -> scheme.settings().keyEncoding() + " for "
                        + scheme.settings().algorithm())
                .collect(Collectors.joining(", or "));
        return new SetupException(
                "%s is not a key of this provider's scheme, which takes %s, of at least %d bytes."
                        .formatted(subject, form, SHORT),
                "Copy it again from the provider, or set signature.key-encoding.");
    }

    private void warnIfDoubtful(String subject, String secret) {
        if (isQuoted(secret) && warnings.allows()) {
            log.warn("{} starts or ends with a quote, so no signature may match. {}", subject, Quotes.REMEDY);
        }
        if (secret.length() < SHORT && !(authenticator.main() instanceof AccountScheme) && warnings.allows()) {
            log.warn("{} is so short that it may be guessed. Use a random secret of 32 characters or more.", subject);
        }
    }

    public List<String> all() {
        return configured;
    }

    /** The usable ones among a tenant's secrets. The provider's own never open a tenant's route. */
    public List<String> ofTenant(String tenant, List<String> resolved) {
        String subject = "A secret of the tenant '" + tenant + "' of '" + provider + "'";
        List<String> usable = new ArrayList<>();
        for (String secret : withoutLabels(
                        resolved.stream().filter(Objects::nonNull).toList())
                .values()) {
            SetupException fault = fault(subject, secret);
            if (fault == null) {
                usable.add(secret);
                warnIfDoubtful(subject, secret);
            } else if (warnings.allows()) {
                log.warn("{} It is not used.", fault.problem());
            }
        }
        // The test kit signs for every tenant that has a secret, even a placeholder.
        if (resolved.stream().anyMatch(StringUtils::hasText)) {
            usable.addAll(borrowed);
        }
        return usable;
    }

    public @Nullable String verifyToken() {
        return verifyToken;
    }
}
