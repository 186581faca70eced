package dev.webhookinbox.jdbc;

import java.util.Collections;
import java.util.List;
import org.springframework.jdbc.core.JdbcTemplate;

/**
 * Rows for one table, as few statements. A JDBC batch would do, but MySQL's driver sends that one row at a time.
 *
 * @param into the statement up to its {@code values}
 * @param rows the values of each row
 */
record Insert(String into, List<? extends List<?>> rows) {

    private static final int MAX_ROWS = 128;

    /** A larger row goes alone, so a server's limit on a statement's size fails no row that would fit by itself. */
    private static final long MAX_SIZE = 128 * 1024;

    void run(JdbcTemplate template) {
        int from = 0;
        long size = 0;
        for (int next = 0; next < rows.size(); next++) {
            long more = sizeOf(rows.get(next));
            if (next > from && (next - from == MAX_ROWS || size + more > MAX_SIZE)) {
                run(template, rows.subList(from, next));
                from = next;
                size = 0;
            }
            size += more;
        }
        if (from < rows.size()) {
            run(template, rows.subList(from, rows.size()));
        }
    }

    private void run(JdbcTemplate template, List<? extends List<?>> part) {
        String row = Sql.placeholders(part.get(0).size());
        template.update(
                into + " values " + String.join(", ", Collections.nCopies(part.size(), row)),
                part.stream().flatMap(List::stream).toArray());
    }

    private static long sizeOf(List<?> row) {
        return row.stream()
                .mapToLong(value -> value instanceof byte[] bytes
                        ? bytes.length
                        : value instanceof String text ? text.length() : Long.BYTES)
                .sum();
    }
}
