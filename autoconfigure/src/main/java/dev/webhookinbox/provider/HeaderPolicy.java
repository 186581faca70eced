package dev.webhookinbox.provider;

import dev.webhookinbox.template.Message;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Decides which of a request's headers are stored with its events. */
record HeaderPolicy(Set<String> tokenHeaders) {

    private static final List<String> CREDENTIALS =
            List.of("auth", "cookie", "token", "secret", "password", "api-key", "apikey", "jwt", "credential");

    /** A shorter secret would match harmless values by chance. */
    private static final int MIN_SOUGHT_SECRET = 6;

    /** A proxy may repeat the URL in a header, and with it a token in the query. */
    String storedForm(Message message, @Nullable String secret) {
        int mark = message.url().indexOf('?');
        List<String> sought = Stream.of(secret, mark < 0 ? null : message.url().substring(mark + 1))
                .filter(text -> text != null && text.length() >= MIN_SOUGHT_SECRET)
                .toList();
        return message.headers().format((name, value) -> !isCredential(name) && !containsAny(value, sought));
    }

    private boolean isCredential(String name) {
        return tokenHeaders.contains(name) || (containsAny(name, CREDENTIALS) && !name.contains("idempotency"));
    }

    private static boolean containsAny(String text, List<String> parts) {
        for (String part : parts) {
            if (text.contains(part)) {
                return true;
            }
        }
        return false;
    }
}
