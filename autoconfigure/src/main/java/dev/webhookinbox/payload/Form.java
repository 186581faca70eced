package dev.webhookinbox.payload;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayOutputStream;
import java.net.URLDecoder;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import tools.jackson.core.JsonGenerator;
import tools.jackson.core.ObjectWriteContext;

/** The fields of a form body or a query string, in order of appearance. */
public record Form(Map<String, List<String>> fields) {

    private static final int MAX_FIELDS = 10_000;

    /** Returns null for text that is not form-encoded. */
    public static @Nullable Form parse(String text) {
        String[] pairs = text.split("&", MAX_FIELDS + 1);
        if (pairs.length > MAX_FIELDS) {
            return null;
        }
        Map<String, List<String>> fields = new LinkedHashMap<>();
        try {
            for (String pair : pairs) {
                if (!pair.isEmpty()) {
                    String[] sides = pair.split("=", 2);
                    fields.computeIfAbsent(URLDecoder.decode(sides[0], UTF_8), name -> new ArrayList<>(1))
                            .add(sides.length == 1 ? "" : URLDecoder.decode(sides[1], UTF_8));
                }
            }
        } catch (IllegalArgumentException e) {
            return null;
        }
        return new Form(fields);
    }

    public @Nullable String first(String name) {
        List<String> values = fields.get(name);
        return values == null ? null : values.get(0);
    }

    /** The same fields as a JSON object; a repeated one becomes an array. */
    byte[] toJson() {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (JsonGenerator json = Json.FACTORY.createGenerator(ObjectWriteContext.empty(), bytes)) {
            json.writeStartObject();
            fields.forEach((name, values) -> {
                json.writeName(name);
                if (values.size() == 1) {
                    json.writeString(values.get(0));
                } else {
                    json.writeArray(values.toArray(String[]::new), 0, values.size());
                }
            });
            json.writeEndObject();
        }
        return bytes.toByteArray();
    }
}
