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
    private static final byte ESCAPE = 0x1B;

    private Charsets() {}

    /** By its byte-order mark, as UTF-8 where that is valid, and only then as it is labelled or assumed. */
    static Charset of(byte[] body, Headers headers) {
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
        return ofUnmarked(body, headers.contentType(), headers.assumedCharset());
    }

    static Charset ofUnmarked(byte[] text, @Nullable String contentType, @Nullable Charset assumed) {
        if (isUtf8(text)) {
            return assumed != null
                            && mayBeUtf8ByChance(text, assumed)
                            && requireNonNullElse(labelOf(text, contentType), assumed)
                                    .equals(assumed)
                    ? assumed
                    : UTF_8;
        }
        Charset label = labelOf(text, contentType);
        return label != null && !label.equals(UTF_8) ? label : requireNonNullElse(assumed, UTF_8);
    }

    /**
     * Some words in Shift JIS or GBK are also two-byte sequences of UTF-8, and ISO-2022-JP is ASCII with escapes. Longer
     * sequences hardly come about by chance, and neither does any in a charset with one byte for each character.
     */
    private static boolean mayBeUtf8ByChance(byte[] utf8, Charset other) {
        boolean differs = false;
        for (byte each : utf8) {
            if ((each & 0xFF) >= 0xE0) {
                return false;
            }
            differs |= each <= 0 || each == ESCAPE;
        }
        return differs
                && !(other.canEncode() && other.newEncoder().maxBytesPerChar() == 1)
                && !new String(utf8, other).contains("\uFFFD");
    }

    private static @Nullable Charset labelOf(byte[] text, @Nullable String contentType) {
        Matcher label = LABEL.matcher(requireNonNullElse(contentType, ""));
        Matcher declaration =
                XML_DECLARATION.matcher(new String(text, 0, Math.min(text.length, LONGEST_DECLARATION), ISO_8859_1));
        return named(label.find() ? label.group(1) : declaration.lookingAt() ? declaration.group(1) : null);
    }

    static @Nullable Charset named(@Nullable String name) {
        try {
            return name == null ? null : Charset.forName(name);
        } catch (IllegalArgumentException unknown) {
            return null;
        }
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
