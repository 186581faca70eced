package dev.webhookinbox.payload;

import static java.util.Objects.requireNonNullElse;

import dev.webhookinbox.support.Text;
import java.util.LinkedHashMap;
import java.util.Locale;
import java.util.Map;
import java.util.function.BiPredicate;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** Request headers by lower-case name, and their stored form: one "name: value" a line. */
public record Headers(Map<String, String> values) {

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
