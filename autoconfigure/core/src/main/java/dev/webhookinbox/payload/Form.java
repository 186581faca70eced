package dev.webhookinbox.payload;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import java.net.URLDecoder;
import java.net.URLEncoder;
import java.nio.charset.Charset;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.StringJoiner;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.util.StringUtils;

/** The fields of a form body or a query string, in order of appearance. */
public record Form(Map<String, List<String>> fields) {

    static final int MAX_FIELDS = 10_000;

    /** Each pair of brackets can cost an object, before the request is verified. */
    private static final int MAX_BRACKETS = 20_000;

    /** As in {@code data[items][0][name]}. */
    private static final Pattern NESTED_NAME = Pattern.compile("[^\\[\\]]++(?:\\[[^\\[\\]]*+]){1,16}");

    private static final Pattern ASCII = Pattern.compile("\\p{ASCII}+");

    /** Returns null for text that is not form-encoded. */
    public static @Nullable Form parse(String text) {
        return parse(text, UTF_8);
    }

    /** The same, with the escapes in the charset that the headers give, unless they are UTF-8. */
    public static @Nullable Form parse(String text, Headers headers) {
        byte[] escaped = unescaped(text);
        return escaped == null
                ? null
                : parse(text, Charsets.ofUnmarked(escaped, headers.contentType(), headers.assumedCharset()));
    }

    private static @Nullable Form parse(String text, Charset escapes) {
        String[] pairs = text.split("&", MAX_FIELDS + 1);
        if (pairs.length > MAX_FIELDS) {
            return null;
        }
        Map<String, List<String>> fields = new LinkedHashMap<>();
        try {
            for (String pair : pairs) {
                if (!pair.isEmpty()) {
                    String[] sides = pair.split("=", 2);
                    fields.computeIfAbsent(decoded(sides[0], escapes), name -> new ArrayList<>(1))
                            .add(sides.length == 1 ? "" : decoded(sides[1], escapes));
                }
            }
        } catch (IllegalArgumentException e) {
            return null;
        }
        return new Form(fields);
    }

    /** {@link URLDecoder} reads each run of escapes alone, but the second byte of a character in Shift JIS may be a letter. */
    private static String decoded(String text, Charset escapes) {
        return escapes.equals(UTF_8)
                ? URLDecoder.decode(text, UTF_8)
                : ASCII.matcher(text)
                        .replaceAll(run -> Matcher.quoteReplacement(new String(
                                URLDecoder.decode(run.group(), ISO_8859_1).getBytes(ISO_8859_1), escapes)));
    }

    /** Whether decoding this form's text has had to replace some of its escapes. */
    boolean isGarbled(String text) {
        return fields.entrySet().stream()
                        .flatMap(field -> Stream.concat(Stream.of(field.getKey()), field.getValue().stream()))
                        .anyMatch(decoded -> decoded.contains("\uFFFD"))
                && !Charsets.isUtf8(requireNonNull(unescaped(text)));
    }

    /** The bytes that a form stands for, or null if an escape is malformed. In ISO 8859-1, each byte is one character. */
    static byte @Nullable [] unescaped(String text) {
        try {
            return URLDecoder.decode(new String(text.getBytes(UTF_8), ISO_8859_1), ISO_8859_1)
                    .getBytes(ISO_8859_1);
        } catch (IllegalArgumentException e) {
            return null;
        }
    }

    public @Nullable String first(String name) {
        List<String> values = fields.get(name);
        return values == null ? null : values.get(0);
    }

    /** The fields as a request would carry them. */
    public String encode() {
        StringJoiner text = new StringJoiner("&");
        fields.forEach((name, values) -> values.forEach(
                value -> text.add(URLEncoder.encode(name, UTF_8) + "=" + URLEncoder.encode(value, UTF_8))));
        return text.toString();
    }

    boolean hasNestedNames() {
        return fields.keySet().stream()
                .anyMatch(name -> NESTED_NAME.matcher(name).matches());
    }

    /** The fields by their names as written. A repeated one becomes a list. */
    Map<String, Object> flat() {
        Map<String, Object> flat = new LinkedHashMap<>();
        fields.forEach((name, values) -> flat.put(name, oneOrAll(values)));
        return flat;
    }

    /** The same, and beside them the objects and lists that bracketed names stand for. A plain field keeps its name. */
    Map<String, Object> nested() {
        if (fields.entrySet().stream()
                        .mapToLong(field -> (long) StringUtils.countOccurrencesOf(field.getKey(), "[")
                                * field.getValue().size())
                        .sum()
                > MAX_BRACKETS) {
            return flat();
        }
        Branch root = new Branch();
        fields.forEach((name, values) -> {
            if (NESTED_NAME.matcher(name).matches()) {
                root.add(name, values);
            }
        });
        Map<String, Object> all = flat();
        root.children.forEach((name, child) -> all.putIfAbsent(name, child.value()));
        return all;
    }

    private static Object oneOrAll(List<String> values) {
        return values.size() == 1 ? values.get(0) : values;
    }

    private static final class Branch {

        private final Map<String, Branch> children = new LinkedHashMap<>();
        private final List<String> values = new ArrayList<>(0);

        /** Empty brackets count the field's values, so {@code a[][x]} and {@code a[][y]} pair up. */
        void add(String name, List<String> more) {
            String[] steps = name.replace("]", "").split("\\[", -1);
            for (int i = 0; i < more.size(); i++) {
                Branch branch = this;
                for (String step : steps) {
                    branch = branch.children.computeIfAbsent(
                            step.isEmpty() ? Integer.toString(i) : step, key -> new Branch());
                }
                branch.values.add(more.get(i));
            }
        }

        Object value() {
            if (children.isEmpty()) {
                return oneOrAll(values);
            }
            List<Object> list = new ArrayList<>();
            if (IntStream.range(0, children.size()).allMatch(index -> children.containsKey(Integer.toString(index)))) {
                IntStream.range(0, children.size())
                        .forEach(index -> list.add(requireNonNull(children.get(Integer.toString(index)))
                                .value()));
                return list;
            }
            Map<String, Object> object = new LinkedHashMap<>();
            children.forEach((name, child) -> object.put(name, child.value()));
            return object;
        }
    }
}
