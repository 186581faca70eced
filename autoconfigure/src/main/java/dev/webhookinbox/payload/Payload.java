package dev.webhookinbox.payload;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;

import java.net.URLDecoder;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.Charset;
import java.nio.charset.CharsetDecoder;
import java.nio.charset.CoderResult;
import java.nio.charset.StandardCharsets;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import tools.jackson.core.JsonPointer;

/**
 * What a body says. Its content decides whether it is JSON or a form, because senders mislabel bodies and the label
 * is not signed.
 *
 * @param json the body as JSON, or null if it is neither JSON nor a form
 * @param form the fields, if the body is a form
 * @param garbled whether some bytes are text in no known charset, and are read as U+FFFD
 */
public record Payload(@Nullable Json json, @Nullable Form form, boolean garbled) {

    private static final Pattern FORM_START = Pattern.compile("[\\w.%+*~-][\\w.%+*~\\[\\]-]{0,500}=");
    private static final Pattern CHARSET = Pattern.compile("(?i)charset=\"?([a-z0-9][\\w.:-]{0,40})");

    public static Payload of(byte[] body, @Nullable String contentType) {
        boolean utf8 = isUtf8(body);
        Json json = utf8 ? Json.parse(body) : null;
        if (json != null) {
            return new Payload(json, null, false);
        }
        String text = text(body, contentType);
        boolean garbled = !utf8 && text.contains("\uFFFD");
        if (!FORM_START.matcher(text).lookingAt()) {
            return new Payload(Json.parse(text.getBytes(UTF_8)), null, garbled);
        }
        Form form = Form.parse(text);
        return form == null
                ? new Payload(null, null, garbled)
                : new Payload(jsonOf(form), form, garbled || !isUtf8(unescaped(text)));
    }

    /** Decodes a body: by its byte-order mark, as UTF-8 where that is valid, and only then as it is labelled. */
    public static String text(byte[] body, @Nullable String contentType) {
        String text = new String(body, charsetOf(body, contentType));
        return text.startsWith("\uFEFF") ? text.substring(1) : text;
    }

    public @Nullable Json at(JsonPointer pointer) {
        return json == null ? null : json.at(pointer);
    }

    /** GitHub and Slack wrap their JSON in a form whose only field is "payload". */
    private static @Nullable Json jsonOf(Form form) {
        String wrapped = form.fields().size() == 1 ? form.first("payload") : null;
        Json json = wrapped == null ? null : Json.parse(wrapped.getBytes(UTF_8));
        return json != null ? json : Json.parse(form.toJson());
    }

    /** The bytes that a form's escapes stand for. In ISO 8859-1, each byte is one character. */
    private static byte[] unescaped(String form) {
        return URLDecoder.decode(new String(form.getBytes(UTF_8), ISO_8859_1), ISO_8859_1)
                .getBytes(ISO_8859_1);
    }

    private static Charset charsetOf(byte[] body, @Nullable String contentType) {
        int mark = body.length < 2 ? -1 : (body[0] & 0xFF) << 8 | (body[1] & 0xFF);
        if (mark == 0xFEFF || mark == 0xFFFE) {
            return StandardCharsets.UTF_16;
        }
        if (mark == '{' || mark == '[') {
            return StandardCharsets.UTF_16BE;
        }
        if (mark == '{' << 8 || mark == '[' << 8) {
            return StandardCharsets.UTF_16LE;
        }
        Matcher label = CHARSET.matcher(requireNonNullElse(contentType, ""));
        return label.find() && !isUtf8(body) && Charset.isSupported(label.group(1))
                ? Charset.forName(label.group(1))
                : UTF_8;
    }

    private static boolean isUtf8(byte[] body) {
        CharsetDecoder decoder = UTF_8.newDecoder();
        ByteBuffer in = ByteBuffer.wrap(body);
        CharBuffer out = CharBuffer.allocate(Math.min(body.length + 2, 4096));
        CoderResult result;
        do {
            result = decoder.decode(in, out.clear(), true);
        } while (result.isOverflow());
        return !result.isError();
    }
}
