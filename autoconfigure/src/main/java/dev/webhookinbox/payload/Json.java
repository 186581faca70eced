package dev.webhookinbox.payload;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import tools.jackson.core.JacksonException;
import tools.jackson.core.JsonParser;
import tools.jackson.core.JsonPointer;
import tools.jackson.core.JsonToken;
import tools.jackson.core.ObjectReadContext;
import tools.jackson.core.StreamReadConstraints;
import tools.jackson.core.json.JsonFactory;

/** One value in a well-formed UTF-8 JSON document: a range of its bytes. */
public final class Json {

    /** How deep a document may nest. Deeper ones count as unparseable. */
    private static final int MAX_DEPTH = 200;

    static final JsonFactory FACTORY = JsonFactory.builder()
            .streamReadConstraints(
                    StreamReadConstraints.builder().maxNestingDepth(MAX_DEPTH).build())
            // A sender's colliding field names must not fail the parse.
            .disable(JsonFactory.Feature.FAIL_ON_SYMBOL_HASH_OVERFLOW)
            .build();

    private final byte[] bytes;
    private final int start;
    private final int end;

    private Json(byte[] bytes, int start, int end) {
        this.bytes = bytes;
        this.start = start;
        this.end = end;
    }

    /** Returns the object or array that the bytes hold, or null if they hold anything else. */
    static @Nullable Json parse(byte[] utf8) {
        try (JsonParser parser = FACTORY.createParser(ObjectReadContext.empty(), utf8)) {
            JsonToken first = parser.nextToken();
            // Jackson reads UTF-16 by itself, but then has no byte offsets.
            if (first == null
                    || !first.isStructStart()
                    || parser.currentTokenLocation().getByteOffset() < 0) {
                return null;
            }
            Json root = new Json(utf8, 0, utf8.length).current(parser);
            return parser.nextToken() == null ? root : null;
        } catch (JacksonException e) {
            return null;
        }
    }

    /** Where a name is repeated the last one counts, as it does when a listener's parameter is bound. */
    public @Nullable Json at(JsonPointer pointer) {
        if (pointer.matches()) {
            return this;
        }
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
        return found == null ? null : found.at(pointer.tail());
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
        if (bytes[start] == '"') {
            try (JsonParser parser = open()) {
                parser.nextToken();
                return parser.getString();
            } catch (JacksonException e) {
                return null;
            }
        }
        return isContainer() || isNull() ? null : new String(bytes, start, end - start, UTF_8);
    }

    public boolean isNull() {
        return bytes[start] == 'n';
    }

    public byte[] bytes() {
        return start == 0 && end == bytes.length ? bytes : Arrays.copyOfRange(bytes, start, end);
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

    private Json current(JsonParser parser) {
        int from = start + (int) parser.currentTokenLocation().getByteOffset();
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
}
