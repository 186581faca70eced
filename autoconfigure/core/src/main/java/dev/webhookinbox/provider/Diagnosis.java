package dev.webhookinbox.provider;

import static java.util.Objects.requireNonNullElse;

import dev.webhookinbox.provider.signature.DeclaredScheme;
import dev.webhookinbox.provider.signature.Encoding;
import dev.webhookinbox.provider.signature.SignatureFormat;
import dev.webhookinbox.provider.signature.SignatureSettings;
import dev.webhookinbox.provider.signature.Verdict;
import dev.webhookinbox.provider.template.Message;
import dev.webhookinbox.provider.template.Template;
import dev.webhookinbox.support.Quotes;
import dev.webhookinbox.support.Text;
import java.time.Instant;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Supplier;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.springframework.util.function.SingletonSupplier;

/**
 * Finds the likely cause of a refused signature, by trying the usual mistakes. It only ever asks whether a signature
 * verifies, so it has no expected signature to reveal. Callers limit its rate.
 */
public final class Diagnosis {

    private static final int MAX_BODY = 1024 * 1024;
    private static final Pattern LABEL = Pattern.compile("(?i)(sha\\d{1,3}|v\\d)[=,]");

    private final Providers providers;
    private final Supplier<Map<String, List<String>>> presetsByHeader;

    public Diagnosis(Providers providers, Presets presets) {
        this.providers = providers;
        this.presetsByHeader = SingletonSupplier.of(() -> byHeader(presets));
    }

    private static Map<String, List<String>> byHeader(Presets presets) {
        Map<String, List<String>> byHeader = new TreeMap<>();
        for (String preset : presets.names()) {
            Map<String, Object> values = presets.values(preset);
            Object value = values.getOrDefault("signature.value", "{header:" + values.get("signature.header") + "}");
            for (String header : Template.parse(preset, value.toString()).headers()) {
                byHeader.computeIfAbsent(header, name -> new ArrayList<>()).add(preset);
            }
        }
        // Too many senders and proxies use it for it to point to one.
        byHeader.remove("Authorization");
        return byHeader;
    }

    public String explain(
            Provider provider, Message message, List<String> secrets, Verdict.Refused refusal, Instant now) {
        Optional<String> cause = Optional.empty();
        if (refusal.fault() == Verdict.Fault.MISSING) {
            cause = otherHeader(provider, message);
        } else if ((refusal.fault() == Verdict.Fault.MALFORMED || refusal.fault() == Verdict.Fault.MISMATCH)
                && message.body().length <= MAX_BODY
                && provider.authenticator().main() instanceof DeclaredScheme scheme) {
            Trial trial = new Trial(scheme, scheme.settings().body().of(message), secrets, now);
            cause = otherBytes(trial, message)
                    .or(() -> otherFormat(trial))
                    .or(() -> unquotedSecret(trial))
                    .or(() -> otherSecret(provider, trial))
                    .or(() -> otherUrl(trial))
                    .or(() -> Optional.of("check the secret, and that no proxy changes the request")
                            .filter(advice -> refusal.fault() == Verdict.Fault.MISMATCH));
        }
        return refusal.reason() + cause.map(text -> "; " + text).orElse("");
    }

    private Optional<String> otherHeader(Provider provider, Message message) {
        return presetsByHeader.get().entrySet().stream()
                .filter(known -> message.headers().get(known.getKey()) != null
                        && !provider.signatureHeaders().contains(known.getKey().toLowerCase(Locale.ROOT)))
                .findFirst()
                .map(known -> "%s came instead, which %s sends"
                        .formatted(known.getKey(), String.join(" or ", known.getValue())));
    }

    private static Optional<String> otherBytes(Trial trial, Message request) {
        return Stream.of(SignatureSettings.Body.values())
                .filter(body ->
                        request.isCompressed() && trial.with(body.of(request)).verifies())
                .findFirst()
                .map(body -> body == SignatureSettings.Body.INFLATED
                        ? "it is right for the body before compression; set signature.body to inflated"
                        : "it is right for the compressed body; set signature.body to received");
    }

    private static Optional<String> otherFormat(Trial trial) {
        SignatureFormat format = trial.scheme().format();
        Set<String> prefixes = new LinkedHashSet<>(List.of(format.prefix(), ""));
        Matcher label = LABEL.matcher(requireNonNullElse(format.value().render(trial.message()), ""));
        if (label.find()) {
            prefixes.add(label.group());
        }
        for (String prefix : prefixes) {
            for (Encoding encoding : List.of(format.encoding(), Encoding.HEX, Encoding.BASE64)) {
                SignatureFormat other = new SignatureFormat(format.value(), format.separator(), prefix, encoding);
                if (!other.equals(format) && trial.with(other).verifies()) {
                    return Optional.of(
                            encoding != format.encoding()
                                    ? "it is right in %s where %s is expected; set signature.encoding"
                                            .formatted(encoding, format.encoding())
                                    : "it is right after the prefix \"%s\"; set signature.prefix".formatted(prefix));
                }
            }
        }
        return Optional.empty();
    }

    private static Optional<String> unquotedSecret(Trial trial) {
        List<String> unquoted = trial.secrets().stream()
                .map(Quotes::removed)
                .filter(secret -> !trial.secrets().contains(secret))
                .toList();
        return Optional.of("it is right for the secret without its quotes; remove them")
                .filter(advice -> trial.with(unquoted).verifies());
    }

    private Optional<String> otherSecret(Provider provider, Trial trial) {
        return providers.all().stream()
                .filter(other -> !other.equals(provider)
                        && trial.with(other.secrets().all()).verifies())
                .findFirst()
                .map(other -> "the secret of the provider '" + other.name()
                        + "' matches; the secrets or the URLs are mixed up");
    }

    /** The query is left out of the text, because it may hold a token. */
    private static Optional<String> otherUrl(Trial trial) {
        if (!trial.scheme().signsUrl()) {
            return Optional.empty();
        }
        Message message = trial.message();
        String seen = withoutQuery(message.url());
        String secure = message.url().replaceFirst("^http:", "https:");
        String host = message.headers().get("X-Forwarded-Host");
        String forwarded =
                host == null ? secure : secure.replaceFirst("//[^/]*", Matcher.quoteReplacement("//" + host));
        return Optional.of(Stream.of(secure, forwarded)
                .filter(url -> trial.with(message.withUrl(url)).verifies())
                .findFirst()
                .map(url ->
                        "the sender signed the URL %s and we saw %s; set public-url".formatted(withoutQuery(url), seen))
                .orElse("the URL is signed, and we saw %s; if the sender calls another, set public-url"
                        .formatted(seen)));
    }

    private static String withoutQuery(String url) {
        return Text.loggable(url.split("\\?", 2)[0]);
    }

    private record Trial(DeclaredScheme scheme, Message message, List<String> secrets, Instant now) {

        Trial with(SignatureFormat format) {
            return new Trial(scheme.with(format), message, secrets, now);
        }

        Trial with(Message other) {
            return new Trial(scheme, other, secrets, now);
        }

        Trial with(List<String> others) {
            return new Trial(scheme, message, others, now);
        }

        /** A stale signature is a right one. */
        boolean verifies() {
            return secrets.stream()
                    .filter(scheme::accepts)
                    .map(secret -> scheme.verify(message, secret, now))
                    .anyMatch(verdict ->
                            !(verdict instanceof Verdict.Refused refused) || refused.fault() == Verdict.Fault.STALE);
        }
    }
}
