package dev.webhookinbox.listener;

import dev.webhookinbox.support.Names;
import java.util.List;
import java.util.stream.IntStream;

/** An event type in which {@code *} stands for any run of characters. Matching never backtracks. */
record TypePattern(List<String> pieces) {

    static TypePattern of(String pattern) {
        return new TypePattern(List.of(pattern.split("\\*", -1)));
    }

    /** Whether someone who meant this type might have written this pattern: misspelt, or without the type's last part. */
    boolean isNear(String type) {
        String first = pieces.get(0);
        if (pieces.size() == 1) {
            return Names.areNear(first, type) || type.startsWith(first + ".");
        }
        return first.length() >= 5
                && IntStream.rangeClosed(first.length() - 2, Math.min(first.length() + 2, type.length()))
                        .anyMatch(end -> Names.areNear(first, type.substring(0, end)));
    }

    @Override
    public String toString() {
        return String.join("*", pieces);
    }

    boolean matches(String type) {
        String first = pieces.get(0);
        if (pieces.size() == 1 || !type.startsWith(first)) {
            return type.equals(first);
        }
        int at = first.length();
        for (String piece : pieces.subList(1, pieces.size() - 1)) {
            int found = type.indexOf(piece, at);
            if (found < 0) {
                return false;
            }
            at = found + piece.length();
        }
        String last = pieces.get(pieces.size() - 1);
        return type.length() - last.length() >= at && type.endsWith(last);
    }
}
