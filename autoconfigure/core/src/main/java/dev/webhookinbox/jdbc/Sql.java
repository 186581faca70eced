package dev.webhookinbox.jdbc;

import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.List;

/** A piece of SQL with the values for its placeholders. Values are bound, never spliced. */
public record Sql(String text, List<Object> values) {

    /** A value that is itself {@link Sql} takes the place of its placeholder. */
    public static Sql of(String text, Object... values) {
        StringBuilder whole = new StringBuilder();
        List<Object> flat = new ArrayList<>();
        int copied = 0;
        int placeholder = -1;
        for (Object value : values) {
            placeholder = text.indexOf('?', placeholder + 1);
            if (value instanceof Sql piece) {
                whole.append(text, copied, placeholder).append(piece.text());
                copied = placeholder + 1;
                flat.addAll(piece.values());
            } else {
                flat.add(value);
            }
        }
        return new Sql(
                copied == 0 ? text : whole.append(text, copied, text.length()).toString(), flat);
    }

    /** The condition that a column has one of these values, of which there is at least one. */
    public static Sql in(String column, Collection<?> values) {
        return new Sql(column + " in " + placeholders(values.size()), List.copyOf(values));
    }

    /** So many, in parentheses. */
    static String placeholders(int count) {
        return "(" + String.join(", ", Collections.nCopies(count, "?")) + ")";
    }
}
