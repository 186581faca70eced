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
 */
public record Payload(
        Format format,
        @Nullable Json json,
        @Nullable Form form,
        @Nullable String xmlRoot,
        boolean garbled) {

    private static final Pattern FORM_START = Pattern.compile("[\\w.%+*~-][\\w.%+*~\\[\\]-]{0,500}=");
    private static final Pattern XML_START = Pattern.compile("\\s*<");

    public static Payload of(byte[] body, @Nullable String contentType) {
        return read(body, contentType, false);
    }

    /** Reads only JSON, and forms with flat names and UTF-8 escapes. The ids that 0.1.0 has stored come from this reading. */
    public static Payload plain(byte[] body, @Nullable String contentType) {
        return read(body, contentType, true);
    }

    private static Payload read(byte[] body, @Nullable String contentType, boolean plain) {
        Json json = Charsets.isUtf8(body) ? Json.parse(body) : null;
        if (json != null) {
            return new Payload(Format.JSON, json, null, null, false);
        }
        Multipart multipart = plain ? null : Multipart.parse(body, contentType);
        if (multipart != null) {
            return new Payload(Format.MULTIPART, multipart.toJson(), multipart.form(), null, multipart.garbled());
        }
        String text = text(body, contentType);
        boolean garbled = Charsets.isGarbled(body, text);
        // A boundary can look like the start of a form.
        if (FORM_START.matcher(text).lookingAt() && (plain || !text.startsWith("--"))) {
            return ofForm(text, plain ? null : contentType, plain, garbled);
        }
        Xml xml = !plain && XML_START.matcher(text).lookingAt() ? Xml.parse(text) : null;
        if (xml != null) {
            return new Payload(Format.XML, xml.json(), null, xml.root(), garbled);
        }
        json = Json.parse(text.getBytes(UTF_8));
        return new Payload(json == null ? Format.OTHER : Format.JSON, json, null, null, garbled);
    }

    private static Payload ofForm(String text, @Nullable String contentType, boolean flat, boolean garbled) {
        byte[] escaped = Form.unescaped(text);
        Charset charset = escaped == null ? UTF_8 : Charsets.utf8OrAsLabelled(escaped, contentType);
        Form form = Form.parse(text, charset);
        if (escaped == null || form == null) {
            return new Payload(Format.OTHER, null, null, null, garbled);
        }
        // GitHub and Slack wrap their JSON in a form whose only field is "payload".
        String wrapped = form.fields().size() == 1 ? form.first("payload") : null;
        Json json = wrapped == null ? null : Json.parse(wrapped.getBytes(UTF_8));
        return new Payload(
                Format.FORM,
                json != null ? json : Json.of(flat ? form.flat() : form.nested()),
                form,
                null,
                garbled || (charset.equals(UTF_8) && !Charsets.isUtf8(escaped)));
    }

    public static String text(byte[] body, @Nullable String contentType) {
        String text = new String(body, Charsets.of(body, contentType));
        return text.startsWith("\uFEFF") ? text.substring(1) : text;
    }

    /** The files of a multipart body. */
    public static List<WebhookFile> files(byte[] body, @Nullable String contentType) {
        return Multipart.files(body, contentType);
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
