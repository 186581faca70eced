package dev.webhookinbox.provider.template;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.webhookinbox.payload.Form;
import dev.webhookinbox.payload.Payload;
import dev.webhookinbox.support.Sha256;
import java.net.URL;
import java.net.URLDecoder;
import java.util.Locale;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** The placeholders that take no argument. */
public enum Part implements Source {
    BODY,
    BODY_SHA256,
    FORM,
    METHOD,
    URL,
    URL_UNESCAPED,
    TIMESTAMP,
    NONCE,
    XML_ROOT;

    /** The only escapes that HubSpot undoes before it signs. */
    private static final Pattern ESCAPE = Pattern.compile("(?i)%(3A|2F|3F|40|21|24|27|28|29|2A|2C|3B)");

    @Override
    public @Nullable String read(Message message, Context context) {
        return switch (this) {
            case BODY -> new String(message.body(), UTF_8);
            case BODY_SHA256 -> Sha256.hex(message.body());
            case FORM -> sortedFields(message);
            case METHOD -> message.method();
            case URL -> message.url();
            case URL_UNESCAPED ->
                ESCAPE.matcher(message.url())
                        .replaceAll(escape -> Matcher.quoteReplacement(URLDecoder.decode(escape.group(), UTF_8)));
            case TIMESTAMP -> context.timestamp();
            case NONCE -> context.nonce();
            case XML_ROOT -> message.payload().xmlRoot();
        };
    }

    /** Twilio's canonical form: each name before each of its distinct values, all sorted. It would not cover a file. */
    private static @Nullable String sortedFields(Message message) {
        Form form = message.payload().form();
        if (form == null || message.payload().format() != Payload.Format.FORM) {
            return message.body().length == 0 ? "" : null;
        }
        StringBuilder sorted = new StringBuilder();
        new TreeMap<>(form.fields())
                .forEach((name, values) -> new TreeSet<>(values)
                        .forEach(value -> sorted.append(name).append(value)));
        return sorted.toString();
    }

    @Override
    public String toString() {
        return name().toLowerCase(Locale.ROOT).replace('_', '-');
    }
}
