package dev.webhookinbox.payload;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;

import dev.webhookinbox.WebhookFile;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.charset.Charset;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.atomic.AtomicBoolean;
import org.apache.james.mime4j.MimeException;
import org.apache.james.mime4j.stream.EntityState;
import org.apache.james.mime4j.stream.Field;
import org.apache.james.mime4j.stream.MimeConfig;
import org.apache.james.mime4j.stream.MimeTokenStream;
import org.apache.james.mime4j.stream.NameValuePair;
import org.apache.james.mime4j.stream.RawField;
import org.apache.james.mime4j.stream.RawFieldParser;
import org.apache.james.mime4j.stream.RecursionMode;
import org.apache.james.mime4j.util.ByteArrayBuffer;
import org.jspecify.annotations.Nullable;
import org.springframework.util.StringUtils;

/**
 * A {@code multipart/form-data} body, read with Mime4J.
 *
 * @param form the text fields
 * @param descriptions for each field that holds files, their names, types and sizes
 * @param garbled whether a field is text in no known charset
 */
record Multipart(Form form, Map<String, List<Object>> descriptions, boolean garbled) {

    /** Strict, so that a body which breaks off is not taken for a whole one. */
    private static final MimeConfig CONFIG = MimeConfig.custom()
            .setStrictParsing(true)
            .setMaxLineLen(-1)
            .setMaxContentLen(-1)
            .build();

    /** Returns null if the body is no such form. The files' bytes are skipped. */
    static @Nullable Multipart parse(byte[] body, Headers request) {
        Map<String, List<String>> fields = new LinkedHashMap<>();
        Map<String, List<Object>> files = new LinkedHashMap<>();
        AtomicBoolean garbled = new AtomicBoolean();
        boolean whole = forEachPart(body, request, (part, content) -> {
            if (part.filename() == null) {
                byte[] bytes = content.readAllBytes();
                String text =
                        new String(bytes, Charsets.ofUnmarked(bytes, part.contentType(), request.assumedCharset()));
                garbled.compareAndSet(false, Charsets.isGarbled(bytes, text));
                fields.computeIfAbsent(part.name(), name -> new ArrayList<>(1)).add(text);
            } else {
                Map<String, @Nullable Object> file = new LinkedHashMap<>();
                file.put("filename", part.filename());
                file.put("contentType", part.contentType());
                file.put("size", content.transferTo(OutputStream.nullOutputStream()));
                files.computeIfAbsent(part.name(), name -> new ArrayList<>(1)).add(file);
            }
        });
        return whole ? new Multipart(new Form(fields), files, garbled.get()) : null;
    }

    static List<WebhookFile> files(byte[] body, Headers request) {
        List<WebhookFile> files = new ArrayList<>();
        boolean whole = forEachPart(body, request, (part, content) -> {
            if (part.filename() != null) {
                files.add(new WebhookFile(part.name(), part.filename(), part.contentType(), content.readAllBytes()));
            }
        });
        return whole ? List.copyOf(files) : List.of();
    }

    @Nullable
    Json toJson(int bodyLength) throws MalformedException {
        Map<String, Object> fields = form.nested();
        descriptions.forEach((name, files) -> fields.putIfAbsent(name, files.size() == 1 ? files.get(0) : files));
        return Json.ofBody(fields, bodyLength);
    }

    private static boolean forEachPart(byte[] body, Headers request, Visitor visitor) {
        String contentType = request.contentType();
        if (!StringUtils.startsWithIgnoreCase(contentType, "multipart/")) {
            return false;
        }
        MimeTokenStream stream = new MimeTokenStream(CONFIG);
        Map<String, Field> headers = new HashMap<>();
        int parts = 0;
        try {
            stream.parseHeadless(new ByteArrayInputStream(body), contentType);
            for (EntityState state = stream.getState(); state != EntityState.T_END_OF_STREAM; state = stream.next()) {
                if (state == EntityState.T_START_MULTIPART) {
                    // An attached mail is one file, whatever parts it has itself.
                    stream.setRecursionMode(RecursionMode.M_FLAT);
                } else if (state == EntityState.T_START_BODYPART) {
                    headers.clear();
                    if (++parts > Form.MAX_FIELDS) {
                        return false;
                    }
                } else if (state == EntityState.T_FIELD) {
                    headers.put(stream.getField().getName().toLowerCase(Locale.ROOT), stream.getField());
                } else if (state == EntityState.T_BODY && parts > 0) {
                    visitor.visit(Part.of(headers, parts, request.assumedCharset()), stream.getDecodedInputStream());
                }
            }
            return parts > 0;
        } catch (IOException | MimeException | IllegalArgumentException e) {
            return false;
        }
    }

    private interface Visitor {
        void visit(Part part, InputStream content) throws IOException;
    }

    private record Part(
            String name,
            @Nullable String filename,
            @Nullable String contentType) {

        /** A part with no name goes by its place, from 1. */
        static Part of(Map<String, Field> headers, int place, @Nullable Charset assumed) throws MimeException {
            Map<String, String> parameters = new HashMap<>();
            if (headers.get("content-disposition") instanceof RawField disposition) {
                // Forms have UTF-8 in their headers, which Mime4J reads as one character for each byte.
                for (NameValuePair pair : RawFieldParser.DEFAULT
                        .parseRawBody(assumed == null ? disposition : inUtf8(disposition, assumed))
                        .getParams()) {
                    String value = requireNonNullElse(pair.getValue(), "");
                    byte[] bytes = value.getBytes(ISO_8859_1);
                    boolean undecoded = ISO_8859_1.newEncoder().canEncode(value) && Charsets.isUtf8(bytes);
                    parameters.put(
                            pair.getName().toLowerCase(Locale.ROOT), undecoded ? new String(bytes, UTF_8) : value);
                }
            }
            Field type = headers.get("content-type");
            return new Part(
                    parameters.getOrDefault("name", Integer.toString(place)),
                    filenameIn(parameters),
                    type == null ? null : type.getBody().strip());
        }

        private static RawField inUtf8(RawField header, Charset assumed) throws MimeException {
            byte[] raw = header.getRaw().toByteArray();
            byte[] utf8 = new String(raw, Charsets.ofUnmarked(raw, null, assumed)).getBytes(UTF_8);
            return RawFieldParser.DEFAULT.parseField(new ByteArrayBuffer(utf8, true));
        }

        /** RFC 8187 writes it as {@code filename*=UTF-8''a%20b}. */
        private static @Nullable String filenameIn(Map<String, String> parameters) {
            String extended = parameters.get("filename*");
            String[] pieces = extended == null ? new String[0] : extended.split("'", 3);
            try {
                return pieces.length == 3
                        ? StringUtils.uriDecode(pieces[2], Charset.forName(pieces[0]))
                        : parameters.getOrDefault("filename", extended);
            } catch (IllegalArgumentException e) {
                return parameters.getOrDefault("filename", extended);
            }
        }
    }
}
