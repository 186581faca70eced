package dev.webhookinbox.jdbc;

import dev.webhookinbox.support.Sha256;
import dev.webhookinbox.support.Text;
import java.util.regex.Pattern;

/**
 * An id as it is stored and shown. No column holds NUL or half a surrogate pair, so each becomes U+FFFD, and the id then ends
 * with a hash of what the sender wrote. Different ids are never shown alike. The duplicate check uses the sender's own text.
 */
public final class ShownIds {

    private static final int HASH_BYTES = 16;
    private static final int SUFFIX_LENGTH = 23;
    private static final Pattern SUFFIX = Pattern.compile("~[\\w-]{22}");

    private ShownIds() {}

    /** An id that only looks as if it had the hash gets one too, or it could equal another id that has it. */
    public static String of(String id) {
        String storable = Text.storable(id);
        return storable.equals(id) && !hasSuffix(id) ? id : storable + "~" + Sha256.key(HASH_BYTES, id);
    }

    /** The id to look for, when someone gives either the one that is shown or the sender's. */
    public static String sought(String given) {
        return Text.storable(given).equals(given) ? given : of(given);
    }

    /** How the key of the event with this shown id starts. */
    public static String keyPrefixOf(String shown) {
        return EventKeys.prefixOf(hasSuffix(shown) ? shown.substring(0, shown.length() - SUFFIX_LENGTH) : shown);
    }

    private static boolean hasSuffix(String id) {
        return id.length() > SUFFIX_LENGTH
                && id.indexOf('\uFFFD') >= 0
                && SUFFIX.matcher(id.substring(id.length() - SUFFIX_LENGTH)).matches();
    }
}
