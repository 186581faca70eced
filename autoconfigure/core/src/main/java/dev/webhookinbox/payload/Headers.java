package dev.webhookinbox.payload;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;

import dev.webhookinbox.support.Text;
import java.nio.charset.Charset;
import java.util.LinkedHashMap;
import java.util.Locale;
import java.util.Map;
import java.util.function.BiPredicate;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** Request headers by lower-case name, and their stored form: one "name: value" a line. */
public record Headers(Map<String, String> values) {

    /** Added at intake: the provider's charset, for a body that names none. It is stored, so that workers know it too. */
    public static final String ASSUMED_CHARSET = "x-assumed-charset";

    public static Headers ofContentType(@Nullable String contentType) {
        return new Headers(contentType == null ? Map.of() : Map.of("content-type", contentType));
    }

    public static Headers parse(@Nullable String stored) {
        Map<String, String> values = new LinkedHashMap<>();
        requireNonNullElse(stored, "").lines().forEach(line -> {
            int colon = line.indexOf(": ");
            if (colon > 0) {
                values.put(line.substring(0, colon), line.substring(colon + 2));
            }
        });
        return new Headers(values);
    }

    public @Nullable String get(String name) {
        return values.get(name.toLowerCase(Locale.ROOT));
    }

    public @Nullable String contentType() {
        return values.get("content-type");
    }

    public @Nullable Charset assumedCharset() {
        return Charsets.named(values.get(ASSUMED_CHARSET));
    }

    /** These headers for a body that is in this charset unless it names another. Null stands for no assumption. */
    public Headers assuming(@Nullable Charset charset) {
        if (charset != null && !charset.equals(UTF_8)) {
            return with(Map.of(ASSUMED_CHARSET, charset.name()));
        }
        return values.containsKey(ASSUMED_CHARSET) ? without(ASSUMED_CHARSET::equals) : this;
    }

    /** These headers for a body that the inbox has written itself. That is UTF-8, whatever the provider's charset is. */
    public Headers ofRewrittenBody() {
        return values.containsKey(ASSUMED_CHARSET) ? with(Map.of(ASSUMED_CHARSET, UTF_8.name())) : this;
    }

    /** A stored event's headers under today's setting, so that a replay profits from a charset that was set or corrected. */
    public Headers reassuming(@Nullable Charset setting) {
        return setting == null || UTF_8.equals(assumedCharset()) ? this : assuming(setting);
    }

    /** These headers with others added or replaced. A name is cut down to what its stored form can hold. */
    public Headers with(Map<String, String> others) {
        Map<String, String> all = new LinkedHashMap<>(values);
        others.forEach((name, value) -> all.put(name.toLowerCase(Locale.ROOT).replaceAll("[:\\s]", "-"), value));
        return new Headers(all);
    }

    public Headers without(Predicate<String> names) {
        Map<String, String> rest = new LinkedHashMap<>(values);
        rest.keySet().removeIf(names);
        return new Headers(rest);
    }

    public String format(BiPredicate<String, String> kept) {
        StringBuilder stored = new StringBuilder();
        values.forEach((name, value) -> {
            if (kept.test(name, value)) {
                stored.append(name)
                        .append(": ")
                        .append(value.replace('\n', ' ').replace('\r', ' '))
                        .append('\n');
            }
        });
        return Text.storable(stored.toString());
    }
}
