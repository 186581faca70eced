package dev.webhookinbox.payload;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;

import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.Charset;
import java.nio.charset.CharsetDecoder;
import java.nio.charset.CoderResult;
import java.nio.charset.StandardCharsets;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Finds out how a body's text is encoded. */
final class Charsets {

    private static final Pattern LABEL = Pattern.compile("(?i)charset=\"?([a-z0-9][\\w.:-]{0,40})");
    private static final Pattern XML_DECLARATION =
            Pattern.compile("(?i)<\\?xml[^>]*encoding\\s*=\\s*[\"']([a-z0-9][\\w.:-]{0,40})");
    private static final int LONGEST_DECLARATION = 200;

    private Charsets() {}

    /** By its byte-order mark, as UTF-8 where that is valid, and only then as it is labelled. */
    static Charset of(byte[] body, @Nullable String contentType) {
        int mark = body.length < 2 ? -1 : (body[0] & 0xFF) << 8 | (body[1] & 0xFF);
        if (mark == 0xFEFF || mark == 0xFFFE) {
            return StandardCharsets.UTF_16;
        }
        if (mark == '{' || mark == '[' || mark == '<') {
            return StandardCharsets.UTF_16BE;
        }
        if (mark == '{' << 8 || mark == '[' << 8 || mark == '<' << 8) {
            return StandardCharsets.UTF_16LE;
        }
        return utf8OrAsLabelled(body, contentType);
    }

    static Charset utf8OrAsLabelled(byte[] text, @Nullable String contentType) {
        if (isUtf8(text)) {
            return UTF_8;
        }
        Matcher label = LABEL.matcher(requireNonNullElse(contentType, ""));
        Matcher declaration =
                XML_DECLARATION.matcher(new String(text, 0, Math.min(text.length, LONGEST_DECLARATION), ISO_8859_1));
        String name = label.find() ? label.group(1) : declaration.lookingAt() ? declaration.group(1) : "UTF-8";
        return Charset.isSupported(name) ? Charset.forName(name) : UTF_8;
    }

    /** Whether decoding has had to replace some of the bytes. */
    static boolean isGarbled(byte[] bytes, String decoded) {
        return decoded.contains("\uFFFD") && !isUtf8(bytes);
    }

    static boolean isUtf8(byte[] bytes) {
        int ascii = 0;
        while (ascii < bytes.length && bytes[ascii] >= 0) {
            ascii++;
        }
        return ascii == bytes.length || isUtf8(ByteBuffer.wrap(bytes, ascii, bytes.length - ascii));
    }

    private static boolean isUtf8(ByteBuffer in) {
        CharsetDecoder decoder = UTF_8.newDecoder();
        CharBuffer out = CharBuffer.allocate(Math.min(in.remaining() + 2, 4096));
        CoderResult result;
        do {
            result = decoder.decode(in, out.clear(), true);
        } while (result.isOverflow());
        return !result.isError();
    }
}
