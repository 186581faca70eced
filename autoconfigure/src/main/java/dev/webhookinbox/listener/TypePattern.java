package dev.webhookinbox.listener;

import java.util.List;

/** An event type in which {@code *} stands for any run of characters. Matching never backtracks. */
record TypePattern(List<String> pieces) {

    static TypePattern of(String pattern) {
        return new TypePattern(List.of(pattern.split("\\*", -1)));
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
