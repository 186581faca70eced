package dev.webhookinbox.autoconfigure.settings;

import dev.webhookinbox.support.Names;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Finds where an unknown key would be a setting, if a line of YAML were indented by one level more or less. */
final class Indentation {

    private static final String ANY_NAME = "<name>";

    private static final List<List<String>> SETTINGS = Stream.concat(
                    KnownKeys.TOP.paths().stream(),
                    KnownKeys.PROVIDER.paths().stream().map(path -> "providers." + ANY_NAME + "." + path))
            .map(path -> List.of(path.split("\\.", -1)))
            .toList();

    private Indentation() {}

    /** Sentences that say where the key with these elements below {@code webhooks} belongs, or nothing. */
    static String hint(List<String> key) {
        // The last element is the line itself, so only one of those above it can be missing or too many.
        List<String> deeper = SETTINGS.stream()
                .flatMap(setting -> IntStream.range(0, setting.size() - 1)
                        .filter(at -> at < key.size())
                        .mapToObj(at -> spelling(setting, with(key, at, setting.get(at)))))
                .filter(Objects::nonNull)
                .distinct()
                .toList();
        List<String> higher = SETTINGS.stream()
                .flatMap(setting ->
                        IntStream.range(0, key.size() - 1).mapToObj(at -> spelling(setting, without(key, at))))
                .filter(Objects::nonNull)
                .distinct()
                .toList();
        return sentence("too little", deeper) + sentence("too far", higher);
    }

    private static String sentence(String fault, List<String> places) {
        return places.isEmpty()
                ? ""
                : "In YAML, check whether it is indented %s, and belongs at %s. "
                        .formatted(fault, String.join(" or ", places));
    }

    /** The setting's full name if the key is that setting, and otherwise null. */
    private static @Nullable String spelling(List<String> setting, List<String> key) {
        boolean same = setting.size() == key.size()
                && IntStream.range(0, key.size())
                        .allMatch(at -> setting.get(at).equals(ANY_NAME)
                                ? !isAKey(key.get(at))
                                : Names.canonical(setting.get(at)).equals(Names.canonical(key.get(at))));
        return same ? "webhooks." + String.join(".", key) : null;
    }

    private static boolean isAKey(String element) {
        return !element.equals(ANY_NAME) && SETTINGS.stream().anyMatch(setting -> Names.find(element, setting) != null);
    }

    private static List<String> with(List<String> key, int at, String element) {
        List<String> longer = new ArrayList<>(key);
        longer.add(at, element);
        return longer;
    }

    private static List<String> without(List<String> key, int at) {
        List<String> shorter = new ArrayList<>(key);
        shorter.remove(at);
        return shorter;
    }
}
