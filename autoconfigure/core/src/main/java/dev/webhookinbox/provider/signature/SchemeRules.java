package dev.webhookinbox.provider.signature;

import dev.webhookinbox.provider.template.Part;
import dev.webhookinbox.provider.template.Source;
import dev.webhookinbox.provider.template.Template;
import dev.webhookinbox.support.SetupException;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.springframework.util.StringUtils;

/** Refuses, at start-up, a scheme that would look safe and prove nothing. */
final class SchemeRules {

    private SchemeRules() {}

    static void check(String property, SignatureSettings settings, Template content, @Nullable Template timestamp) {
        List<Source> signed = content.origins();
        boolean coversBody = signed.contains(Part.BODY) || signed.contains(Part.BODY_SHA256);
        boolean hasNonce = StringUtils.hasText(settings.nonce());
        boolean coversFields = signed.contains(Part.FORM)
                || readsFields(content)
                || (hasNonce && signed.contains(Part.NONCE) && timestamp != null);
        if (content.hasAlternatives()) {
            throw new SetupException(
                    property + ".signed-content has alternatives, so a forger could pick the weakest.",
                    "Give it one form, without \" | \".");
        }
        if (!coversBody && !coversFields) {
            throw new SetupException(
                    property + ".signed-content covers nothing of the body, so a signature would fit any event.",
                    "Add {body} to it.");
        }
        if (StringUtils.hasText(settings.bodyHash()) && !signed.containsAll(List.of(Part.URL, Part.FORM))) {
            throw new SetupException(
                    property + ".body-hash is set, but the signed content is not a URL that holds the hash.",
                    "Remove it, or sign \"{url}{form}\".");
        }
        if (timestamp == null && signed.contains(Part.TIMESTAMP)) {
            throw new SetupException(
                    property + ".signed-content uses {timestamp}, but " + property + ".timestamp is not set.",
                    "Say where the timestamp is, for example \"{header:X-Timestamp}\".");
        }
        if (timestamp != null
                && !signed.contains(Part.TIMESTAMP)
                && !signed.containsAll(timestamp.origins())
                && !(coversBody && readsFields(timestamp))) {
            throw new SetupException(
                    property + ".timestamp is set, but is not signed, so it would stop no replay.",
                    "Add {timestamp} to " + property + ".signed-content, for example \"{timestamp}.{body}\".");
        }
        if (settings.algorithm().usesPublicKey() && settings.keyEncoding() == Encoding.TEXT) {
            throw new SetupException(
                    property + ".key-encoding is text, but " + settings.algorithm() + " takes a public key.",
                    "Set it to base64 (also for PEM) or hex.");
        }
        if (settings.tolerance().toSeconds() < 1) {
            throw new SetupException(
                    property + ".tolerance is under a second, which would refuse real requests.",
                    "Set it to a duration such as 5m.");
        }
    }

    private static boolean readsFields(Template template) {
        return template.origins().stream().anyMatch(Source.Field.class::isInstance);
    }
}
