package dev.webhookinbox.support;

import dev.webhookinbox.WebhookInboxException;
import java.util.Collection;
import java.util.Comparator;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Provider names compare as Spring Boot's property names do: without regard to letter case or punctuation. */
public final class Names {

    private Names() {}

    public static String canonical(String name) {
        StringBuilder canonical = new StringBuilder(name.length());
        for (int i = 0; i < name.length(); i++) {
            char c = name.charAt(i);
            if (c != '-' && c != '_' && c != '.') {
                canonical.append(Character.toLowerCase(c));
            }
        }
        return canonical.toString();
    }

    /** The known name's own spelling of what was typed, or null if it is none of them. */
    public static @Nullable String find(String typed, Collection<String> known) {
        String canonical = canonical(typed);
        return known.stream()
                .filter(name -> canonical(name).equals(canonical))
                .findFirst()
                .orElse(null);
    }

    /** The error for a name that is none of the known ones of its kind, such as "provider". It is safe to log. */
    public static WebhookInboxException unknown(String kind, String typed, Collection<String> known) {
        String shown = Text.loggable(typed);
        return new WebhookInboxException(
                ("There is no " + kind + " '" + shown + "'. " + suggestion(shown, known)).strip());
    }

    /** A sentence that offers the nearest of the known names, or nothing if none is near. */
    public static String suggestion(String typed, Collection<String> known) {
        String nearest = nearest(typed, known);
        return nearest == null ? "" : "Did you mean '" + nearest + "'? ";
    }

    /** The known name of which the typed one is most likely a misspelling, or null if none is near. */
    public static @Nullable String nearest(String typed, Collection<String> known) {
        String canonical = canonical(typed);
        return known.stream()
                .min(Comparator.comparingInt(name -> distance(canonical, canonical(name))))
                .filter(name -> areNear(typed, name))
                .orElse(null);
    }

    /** Whether one may be a misspelling of the other. */
    public static boolean areNear(String one, String other) {
        return distance(canonical(one), canonical(other)) <= 2;
    }

    /** Levenshtein's distance. */
    private static int distance(String from, String to) {
        int[] previous = IntStream.rangeClosed(0, to.length()).toArray();
        for (int i = 0; i < from.length(); i++) {
            int[] row = new int[previous.length];
            row[0] = i + 1;
            for (int j = 0; j < to.length(); j++) {
                int replace = previous[j] + (from.charAt(i) == to.charAt(j) ? 0 : 1);
                row[j + 1] = Math.min(replace, Math.min(previous[j + 1], row[j]) + 1);
            }
            previous = row;
        }
        return previous[to.length()];
    }
}
