package dev.webhookinbox.payload;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;

import java.io.ByteArrayOutputStream;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import tools.jackson.core.JacksonException;
import tools.jackson.core.JsonGenerator;
import tools.jackson.core.JsonParser;
import tools.jackson.core.JsonPointer;
import tools.jackson.core.JsonToken;
import tools.jackson.core.ObjectReadContext;
import tools.jackson.core.ObjectWriteContext;
import tools.jackson.core.StreamReadConstraints;
import tools.jackson.core.json.JsonFactory;

/** One value in a well-formed UTF-8 JSON document: a range of its bytes. */
public final class Json {

    /** How deep a document may nest. Deeper ones count as unparseable. */
    private static final int MAX_DEPTH = 200;

    static final JsonFactory FACTORY = JsonFactory.builder()
            .streamReadConstraints(StreamReadConstraints.builder()
                    .maxNestingDepth(MAX_DEPTH)
                    // The limit on a body's size also bounds its texts.
                    .maxStringLength(Integer.MAX_VALUE)
                    .build())
            // A sender's colliding field names must not fail the parse.
            .disable(JsonFactory.Feature.FAIL_ON_SYMBOL_HASH_OVERFLOW)
            .build();

    /** An object with more fields is read again for each pointer, so that a sender cannot make its index large. */
    private static final int MAX_INDEXED_FIELDS = 64;

    /** A form of 5 MB can take 60 MB: six bytes for a control character, and a field with brackets is written twice. */
    private static final int MAX_REWRITTEN_MEGABYTES = 64;

    private final byte[] bytes;
    private final int start;
    private final int end;

    /** The fields of the outermost object, noted while the document was checked. */
    private final @Nullable Map<String, Json> index;

    private Json(byte[] bytes, int start, int end) {
        this(bytes, start, end, null);
    }

    private Json(byte[] bytes, int start, int end, @Nullable Map<String, Json> index) {
        this.index = index;
        this.bytes = bytes;
        this.start = start;
        this.end = end;
    }

    /** Returns the object or array that the bytes hold, or null if they hold anything else. */
    public static @Nullable Json parse(byte[] utf8) {
        try (JsonParser parser = FACTORY.createParser(ObjectReadContext.empty(), utf8)) {
            JsonToken first = parser.nextToken();
            // Jackson reads UTF-16 by itself, but then has no byte offsets.
            if (first == null
                    || !first.isStructStart()
                    || parser.currentTokenLocation().getByteOffset() < 0) {
                return null;
            }
            Json whole = new Json(utf8, 0, utf8.length);
            Json root = first == JsonToken.START_OBJECT ? whole.indexed(parser) : whole.current(parser);
            return parser.nextToken() == null ? root : null;
        } catch (JacksonException e) {
            return null;
        }
    }

    /** Returns the object or array that maps, lists, text, numbers and other JSON values make, unless it is too deep. */
    public static @Nullable Json of(Object tree) {
        return parse(write(tree));
    }

    /**
     * The same for a tree that a sender's body stands for. That may not be verified yet, so the JSON is measured before it takes
     * any memory.
     */
    static @Nullable Json ofBody(Object tree, int bodyLength) throws MalformedException {
        Sink measured = new Sink(null);
        write(measured, tree);
        long most = Math.max(MAX_REWRITTEN_MEGABYTES, 2L * (bodyLength >> 20) + 3) << 20;
        if (measured.length > Math.min(most, Integer.MAX_VALUE)) {
            throw new MalformedException("would take over " + (most >> 20) + " MB as JSON");
        }
        byte[] json = new byte[(int) measured.length];
        write(new Sink(json), tree);
        return parse(json);
    }

    /** The JSON for a map, list, text, number, boolean or JSON value. */
    public static byte[] write(Object tree) {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        write(bytes, tree);
        return bytes.toByteArray();
    }

    private static void write(OutputStream out, Object tree) {
        try (JsonGenerator json = FACTORY.createGenerator(ObjectWriteContext.empty(), out)) {
            write(json, tree);
        }
    }

    private static void write(JsonGenerator json, @Nullable Object value) {
        if (value instanceof Map<?, ?> fields) {
            json.writeStartObject();
            fields.forEach((name, field) -> write(json.writeName(String.valueOf(name)), field));
            json.writeEndObject();
        } else if (value instanceof List<?> items) {
            json.writeStartArray();
            items.forEach(item -> write(json, item));
            json.writeEndArray();
        } else if (value instanceof Json written) {
            json.writeRawValue(new String(written.bytes(), UTF_8));
        } else if (value instanceof Number number) {
            json.writeNumber(number.toString());
        } else if (value instanceof Boolean flag) {
            json.writeBoolean(flag);
        } else if (value == null) {
            json.writeNull();
        } else {
            json.writeString(value.toString());
        }
    }

    public @Nullable Json at(String pointer) {
        return at(JsonPointer.compile(pointer));
    }

    /** The {@link #text} at a pointer. */
    public @Nullable String textAt(String pointer) {
        Json value = at(pointer);
        return value == null ? null : value.text();
    }

    /** The elements of the array at a pointer; none if there is no array. */
    public List<Json> elementsAt(String pointer) {
        Json array = at(pointer);
        return array == null ? List.of() : requireNonNullElse(array.elements(Integer.MAX_VALUE), List.of());
    }

    /** The {@link #fields} at a pointer. */
    public Map<String, Json> fieldsAt(String pointer) {
        Json object = at(pointer);
        return object == null ? new LinkedHashMap<>() : object.fields();
    }

    /** Where a name is repeated the last one counts, as it does when a listener's parameter is bound. */
    public @Nullable Json at(JsonPointer pointer) {
        if (pointer.matches()) {
            return this;
        }
        Json found = index != null ? index.get(pointer.getMatchingProperty()) : child(pointer);
        return found == null ? null : found.at(pointer.tail());
    }

    private @Nullable Json child(JsonPointer pointer) {
        Json found = null;
        try (JsonParser parser = open()) {
            boolean array = parser.nextToken() == JsonToken.START_ARRAY;
            for (int index = 0; nextChild(parser); index++) {
                if (array ? pointer.matchesElement(index) : pointer.matchesProperty(parser.currentName())) {
                    found = current(parser);
                } else {
                    parser.skipChildren();
                }
            }
        }
        return found;
    }

    /** The elements of an array, or null if this is no array or has more than the limit. */
    public @Nullable List<Json> elements(int limit) {
        if (bytes[start] != '[') {
            return null;
        }
        List<Json> elements = new ArrayList<>();
        try (JsonParser parser = open()) {
            parser.nextToken();
            while (nextChild(parser)) {
                if (elements.size() == limit) {
                    return null;
                }
                elements.add(current(parser));
            }
        }
        return elements;
    }

    /** The fields of an object, in order; none for any other value. */
    public Map<String, Json> fields() {
        Map<String, Json> fields = new LinkedHashMap<>();
        try (JsonParser parser = open()) {
            boolean object = parser.nextToken() == JsonToken.START_OBJECT;
            while (object && nextChild(parser)) {
                fields.put(parser.currentName(), current(parser));
            }
        }
        return fields;
    }

    /** The whole document with other JSON in the place of this value. Every other byte stays as it is. */
    public byte[] replacedBy(byte[] json) {
        return ByteBuffer.allocate(start + json.length + bytes.length - end)
                .put(bytes, 0, start)
                .put(json)
                .put(bytes, end, bytes.length - end)
                .array();
    }

    /** This value's bytes without the white space between its tokens. */
    public byte[] compact() {
        ByteArrayOutputStream compact = new ByteArrayOutputStream(end - start);
        for (int at = start; at < end; ) {
            int next = bytes[at] == '"' ? endOfString(at) : at + 1;
            if (!Character.isWhitespace(bytes[at])) {
                compact.write(bytes, at, next - at);
            }
            at = next;
        }
        return compact.toByteArray();
    }

    /** The first field name of an object that is not the given one. */
    public @Nullable String nameOtherThan(String name) {
        try (JsonParser parser = open()) {
            boolean object = parser.nextToken() == JsonToken.START_OBJECT;
            while (object && nextChild(parser)) {
                if (!name.equals(parser.currentName())) {
                    return parser.currentName();
                }
                parser.skipChildren();
            }
            return null;
        }
    }

    /** A string's content, or a number or boolean exactly as written. Null for anything else. */
    public @Nullable String text() {
        if (isString() && isPlainAscii()) {
            return new String(bytes, start + 1, end - start - 2, US_ASCII);
        }
        if (isString()) {
            try (JsonParser parser = open()) {
                parser.nextToken();
                return parser.getString();
            } catch (JacksonException e) {
                return null;
            }
        }
        return isContainer() || isNull() ? null : new String(bytes, start, end - start, UTF_8);
    }

    public boolean isString() {
        return bytes[start] == '"';
    }

    public boolean isNull() {
        return bytes[start] == 'n';
    }

    public byte[] bytes() {
        return start == 0 && end == bytes.length ? bytes : Arrays.copyOfRange(bytes, start, end);
    }

    private boolean isPlainAscii() {
        for (int at = start; at < end; at++) {
            if (bytes[at] < 0 || bytes[at] == '\\') {
                return false;
            }
        }
        return true;
    }

    private boolean isContainer() {
        return bytes[start] == '{' || bytes[start] == '[';
    }

    private JsonParser open() {
        return FACTORY.createParser(ObjectReadContext.empty(), bytes, start, end - start);
    }

    private boolean nextChild(JsonParser parser) {
        return isContainer() && !parser.nextValue().isStructEnd();
    }

    /** The object at which the parser stands. */
    private Json indexed(JsonParser parser) {
        int from = startOfToken(parser);
        Map<String, Json> fields = new HashMap<>();
        while (!parser.nextValue().isStructEnd()) {
            if (fields.size() > MAX_INDEXED_FIELDS) {
                parser.skipChildren();
            } else {
                fields.put(parser.currentName(), current(parser));
            }
        }
        return new Json(bytes, from, startOfToken(parser) + 1, fields.size() > MAX_INDEXED_FIELDS ? null : fields);
    }

    private int startOfToken(JsonParser parser) {
        return start + (int) parser.currentTokenLocation().getByteOffset();
    }

    private Json current(JsonParser parser) {
        int from = startOfToken(parser);
        JsonToken token = parser.currentToken();
        if (token.isStructStart()) {
            parser.skipChildren();
            return new Json(bytes, from, start + (int) parser.currentLocation().getByteOffset());
        }
        return new Json(
                bytes, from, token == JsonToken.VALUE_STRING ? endOfString(from) : from + parser.getStringLength());
    }

    /** Asking the parser would decode the string, which may be megabytes long. */
    private int endOfString(int quote) {
        int at = quote + 1;
        while (at < end && bytes[at] != '"') {
            at += bytes[at] == '\\' ? 2 : 1;
        }
        return at + 1;
    }

    /** Counts bytes, and puts them in the array if there is one. */
    private static final class Sink extends OutputStream {

        private final byte @Nullable [] target;
        private long length;

        Sink(byte @Nullable [] target) {
            this.target = target;
        }

        @Override
        public void write(int one) {
            write(new byte[] {(byte) one}, 0, 1);
        }

        @Override
        public void write(byte[] more, int from, int count) {
            if (target != null) {
                System.arraycopy(more, from, target, (int) length, count);
            }
            length += count;
        }
    }
}
