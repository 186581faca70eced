package dev.webhookinbox.payload;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.webhookinbox.WebhookFile;
import java.nio.charset.Charset;
import java.util.List;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import tools.jackson.core.JsonPointer;

/**
 * What a body says, as JSON. Its content decides what it is, because senders mislabel bodies and the label is not signed.
 *
 * @param format what the body is written in
 * @param json the body as JSON, or null if it cannot be read
 * @param form the fields, if the body is a form
 * @param xmlRoot the name of the outermost element, if the body is XML
 * @param garbled whether some bytes are text in no known charset, and are read as U+FFFD
 * @param flaw why the body, or the JSON that it wraps, cannot be read
 */
public record Payload(
        Format format,
        @Nullable Json json,
        @Nullable Form form,
        @Nullable String xmlRoot,
        boolean garbled,
        @Nullable String flaw) {

    private static final Pattern FORM_START = Pattern.compile("[\\w.%+*~-][\\w.%+*~\\[\\]-]{0,500}=");
    private static final Pattern XML_START = Pattern.compile("\\s*<");
    private static final Pattern JSON_START = Pattern.compile("\\s*[{\\[]");

    /** As much as a body of 5 MB can grow. */
    private static final int MAX_GROWTH_MEGABYTES = 10;

    private Payload(
            Format format, @Nullable Json json, @Nullable Form form, @Nullable String xmlRoot, boolean garbled) {
        this(format, json, form, xmlRoot, garbled, null);
    }

    public static Payload of(byte[] body, Headers headers) {
        return read(body, headers, false);
    }

    /** Reads only JSON, and forms with flat names and UTF-8 escapes. The ids that 0.1.0 has stored come from this reading. */
    public static Payload plain(byte[] body, Headers headers) {
        return read(body, headers.assuming(null), true);
    }

    private static Payload read(byte[] body, Headers headers, boolean plain) {
        boolean utf8 = Charsets.isUtf8(body)
                && (headers.assumedCharset() == null
                        || Charsets.of(body, headers).equals(UTF_8));
        Json json = utf8 ? Json.parse(body) : null;
        if (json != null) {
            return new Payload(Format.JSON, json, null, null, false);
        }
        Multipart multipart = plain ? null : Multipart.parse(body, headers);
        if (multipart != null) {
            return ofMultipart(multipart, body.length);
        }
        String text = text(body, headers);
        boolean garbled = Charsets.isGarbled(body, text);
        try {
            // A boundary can look like the start of a form.
            if (FORM_START.matcher(text).lookingAt() && (plain || !text.startsWith("--"))) {
                requireLittleGrowth(body, text);
                return ofForm(text, headers, plain, garbled);
            }
            if (!plain && XML_START.matcher(text).lookingAt()) {
                requireLittleGrowth(body, text);
                Xml xml = Xml.parse(text);
                return new Payload(Format.XML, xml.json(), null, xml.root(), garbled);
            }
            return new Payload(Format.JSON, jsonIn(text), null, null, garbled);
        } catch (MalformedException e) {
            return new Payload(Format.OTHER, null, null, null, garbled, e.getMessage());
        }
    }

    /** One byte can become three in UTF-8, and reading a form or XML makes several copies of its text. */
    private static void requireLittleGrowth(byte[] body, String text) throws MalformedException {
        long inUtf8 = text.chars()
                .mapToLong(c -> c < 0x80 ? 1 : (c < 0x800 || Character.isSurrogate((char) c)) ? 2 : 3)
                .sum();
        if (inUtf8 - body.length > (MAX_GROWTH_MEGABYTES << 20)) {
            throw new MalformedException("would take over " + MAX_GROWTH_MEGABYTES + " MB more in UTF-8");
        }
    }

    private static Payload ofMultipart(Multipart multipart, int length) {
        try {
            return new Payload(Format.MULTIPART, multipart.toJson(length), multipart.form(), null, multipart.garbled());
        } catch (MalformedException e) {
            return new Payload(Format.OTHER, null, null, null, multipart.garbled(), e.getMessage());
        }
    }

    private static Json jsonIn(String text) throws MalformedException {
        Json json = Json.parse(text.getBytes(UTF_8));
        if (json != null) {
            return json;
        }
        if (JSON_START.matcher(text).lookingAt()) {
            throw JsonFlaws.in(text);
        }
        if (text.startsWith("--")) {
            throw new MalformedException(
                    "is a multipart body that is malformed, or lacks the boundary of its Content-Type");
        }
        throw new MalformedException(text.isBlank() ? "is empty" : "is neither JSON, a form nor XML");
    }

    private static Payload ofForm(String text, Headers headers, boolean plain, boolean garbled)
            throws MalformedException {
        Form form = plain ? Form.parse(text) : Form.parse(text, headers);
        if (form == null) {
            throw new MalformedException(
                    "is a form with a % that starts no escape, or with over " + Form.MAX_FIELDS + " fields");
        }
        // GitHub and Slack wrap their JSON in a form whose only field is "payload".
        String wrapped = form.fields().size() == 1 ? form.first("payload") : null;
        Json json = wrapped == null ? null : Json.parse(wrapped.getBytes(UTF_8));
        String flaw =
                json == null && wrapped != null && JSON_START.matcher(wrapped).lookingAt()
                        ? "is a form whose field 'payload' "
                                + JsonFlaws.in(wrapped).getMessage()
                        : null;
        return new Payload(
                Format.FORM,
                json != null ? json : Json.ofBody(plain ? form.flat() : form.nested(), text.length()),
                form,
                null,
                garbled || form.isGarbled(text),
                flaw);
    }

    public static String text(byte[] body, Headers headers) {
        String text = new String(body, Charsets.of(body, headers));
        return text.startsWith("\uFEFF") ? text.substring(1) : text;
    }

    /** The charset in which this payload was read from that body. For a form, that is also the charset of its escapes. */
    public Charset charsetOf(byte[] body, Headers headers) {
        Charset charset = Charsets.of(body, headers);
        byte[] escaped = format == Format.FORM && charset.equals(UTF_8) ? Form.unescaped(text(body, headers)) : null;
        return escaped == null
                ? charset
                : Charsets.ofUnmarked(escaped, headers.contentType(), headers.assumedCharset());
    }

    /** The files of a multipart body. */
    public static List<WebhookFile> files(byte[] body, Headers headers) {
        return Multipart.files(body, headers);
    }

    /** What is wrong with the body, as words that follow "the body". It is empty if nothing is. */
    public String flawFor(String provider) {
        String charset = "has bytes that are no text in the charset that it is read in, so some text will be garbled."
                + " Set webhooks.providers." + provider + ".charset to the sender's";
        return flaw == null ? (garbled ? charset : "") : flaw + (garbled ? ". It also " + charset : "");
    }

    public @Nullable Json at(JsonPointer pointer) {
        return json == null ? null : json.at(pointer);
    }

    /** Whether the {@link #plain} reading finds the same fields. */
    public boolean isPlain() {
        return format != Format.MULTIPART && format != Format.XML && (form == null || !form.hasNestedNames());
    }

    /** This payload without the objects that a form's bracketed names stand for. */
    public Payload flat() {
        return form != null && form.hasNestedNames()
                ? new Payload(format, Json.of(form.flat()), form, null, garbled)
                : this;
    }

    /** What a body is written in. */
    public enum Format {
        JSON,
        FORM,
        MULTIPART,
        XML,
        OTHER;

        /** Whether one value can stand for a list of one, because the format cannot tell them apart. */
        public boolean hasNoLists() {
            return this != JSON;
        }
    }
}
