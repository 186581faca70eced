package dev.webhookinbox.payload;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.Locale;
import java.util.OptionalInt;
import java.util.zip.GZIPInputStream;
import java.util.zip.InflaterInputStream;
import org.jspecify.annotations.Nullable;

/** Bodies that come with a {@code Content-Encoding}. They are stored as they came, and inflated when they are read. */
public final class Compression {

    /** Added to the stored headers once intake has inflated the body within its limit. Nothing else is ever inflated. */
    public static final String INFLATED_LENGTH = "x-inflated-length";

    private Compression() {}

    /**
     * The size of the body once inflated, found without holding it. Counting stops as soon as the limit is passed.
     *
     * @return nothing if the body is not compressed as it is labelled, as happens when a proxy inflates it
     */
    public static OptionalInt inflatedLength(byte[] body, Headers headers, int limit) {
        if (encodingOf(headers) == null) {
            return OptionalInt.empty();
        }
        try (InputStream content = open(body, headers)) {
            byte[] scratch = new byte[8192];
            int length = 0;
            for (int read = 0; read >= 0 && length <= limit; read = content.read(scratch)) {
                length += read;
            }
            return OptionalInt.of(length);
        } catch (IOException | StackOverflowError e) {
            // The JDK reads each empty member of a gzip file one call deeper.
            return OptionalInt.empty();
        }
    }

    /** The first bytes of a body that {@link #inflatedLength} has found to be whole. */
    public static byte[] inflate(byte[] body, Headers headers, int length) {
        try (InputStream content = open(body, headers)) {
            byte[] inflated = new byte[length];
            content.readNBytes(inflated, 0, length);
            return inflated;
        } catch (IOException e) {
            throw new UncheckedIOException("Cannot inflate the body", e);
        }
    }

    /** What a stored body says. */
    public static byte[] contentOf(byte[] stored, Headers headers) {
        String length = headers.get(INFLATED_LENGTH);
        return length == null || encodingOf(headers) == null
                ? stored
                : inflate(stored, headers, Integer.parseInt(length));
    }

    private static InputStream open(byte[] body, Headers headers) throws IOException {
        InputStream bytes = new ByteArrayInputStream(body);
        return "deflate".equals(encodingOf(headers)) ? new InflaterInputStream(bytes) : new GZIPInputStream(bytes);
    }

    private static @Nullable String encodingOf(Headers headers) {
        String label = headers.get("content-encoding");
        String encoding = label == null ? "" : label.strip().toLowerCase(Locale.ROOT);
        return encoding.equals("gzip") || encoding.equals("x-gzip") || encoding.equals("deflate") ? encoding : null;
    }
}
