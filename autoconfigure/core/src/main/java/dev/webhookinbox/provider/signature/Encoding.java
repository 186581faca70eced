package dev.webhookinbox.provider.signature;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.Base64;
import java.util.HexFormat;
import java.util.Locale;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** How bytes are written as text. */
public enum Encoding {
    HEX,
    BASE64,
    TEXT;

    private static final Pattern PEM_ARMOUR = Pattern.compile("-----[A-Z ]+-----|\\s");

    /** The base64 that a PEM text holds. */
    public static String withoutPemArmour(String text) {
        return PEM_ARMOUR.matcher(text).replaceAll("");
    }

    public String encode(byte[] bytes) {
        return switch (this) {
            case HEX -> HexFormat.of().formatHex(bytes);
            case BASE64 -> Base64.getEncoder().encodeToString(bytes);
            case TEXT -> new String(bytes, UTF_8);
        };
    }

    /** Returns null for text that is not in this encoding. Hex may be in either case, and base64 URL-safe. */
    public byte @Nullable [] decode(String text) {
        try {
            return switch (this) {
                case HEX -> HexFormat.of().parseHex(text);
                case BASE64 -> Base64.getDecoder().decode(text.replace('-', '+').replace('_', '/'));
                case TEXT -> text.getBytes(UTF_8);
            };
        } catch (IllegalArgumentException e) {
            return null;
        }
    }

    @Override
    public String toString() {
        return name().toLowerCase(Locale.ROOT);
    }
}
