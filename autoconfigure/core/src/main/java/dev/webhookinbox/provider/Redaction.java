package dev.webhookinbox.provider;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import dev.webhookinbox.payload.Compression;
import dev.webhookinbox.payload.Form;
import dev.webhookinbox.payload.Headers;
import dev.webhookinbox.payload.Json;
import dev.webhookinbox.payload.Payload;
import dev.webhookinbox.provider.signature.DeclaredScheme;
import dev.webhookinbox.provider.template.Message;
import dev.webhookinbox.provider.template.Source;
import dev.webhookinbox.provider.template.Template;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.util.StringUtils;
import tools.jackson.core.JsonPointer;

/** Keeps credentials out of what is stored, whether they travel in a header, in the query or in the body. */
final class Redaction {

    private static final String MASK = "(removed)";
    private static final List<String> CREDENTIALS =
            List.of("auth", "cookie", "token", "secret", "password", "api-key", "apikey", "jwt", "credential");

    /** A shorter secret would match harmless values by chance. */
    private static final int MIN_SOUGHT_SECRET = 6;

    private final Set<String> tokenHeaders = new HashSet<>();
    private final Set<String> tokenParameters = new HashSet<>();
    private final List<JsonPointer> tokenFields = new ArrayList<>();

    Redaction(List<DeclaredScheme> schemes) {
        for (DeclaredScheme scheme : schemes) {
            if (!scheme.settings().algorithm().signs()) {
                Template token = scheme.format().value();
                token.headers().forEach(name -> tokenHeaders.add(name.toLowerCase(Locale.ROOT)));
                token.origins(Source.Query.class).forEach(parameter -> tokenParameters.add(parameter.name()));
                token.origins(Source.Field.class).forEach(field -> tokenFields.add(field.pointer()));
            }
        }
    }

    Form withoutTokens(Form query) {
        Map<String, List<String>> fields = new LinkedHashMap<>(query.fields());
        fields.keySet().removeAll(tokenParameters);
        return new Form(fields);
    }

    /** What to store of each event of one request. */
    Function<Message, NewEvent.Content> of(Message request, @Nullable String secret) {
        // A proxy may repeat the URL in a header, and with it a token in the query.
        int mark = request.url().indexOf('?');
        List<String> sought = Stream.of(secret, mark < 0 ? null : request.url().substring(mark + 1))
                .filter(text -> text != null && text.length() >= MIN_SOUGHT_SECRET)
                .toList();
        // The items of one request share their headers.
        IdentityHashMap<Headers, String> formatted = new IdentityHashMap<>(2);
        return original -> {
            Message event = withoutTokens(original);
            String headers = formatted.computeIfAbsent(
                    event.headers(),
                    all -> all.format((name, value) -> !name.equals(Compression.INFLATED_LENGTH)
                            && (isFromTheEnvelope(name, value, request)
                                    || !(isCredential(name) || containsAny(value, sought)))));
            if (event.isCompressed()) {
                headers += Compression.INFLATED_LENGTH + ": " + event.body().length + "\n";
            }
            return new NewEvent.Content(headers, event.received(), event.body().length + headers.length());
        };
    }

    private static boolean isFromTheEnvelope(String name, String value, Message request) {
        return !value.equals(request.headers().values().get(name));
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

    private Message withoutTokens(Message event) {
        Message rest = event;
        for (JsonPointer field : tokenFields) {
            Json token = rest.payload().at(field);
            String text = token == null ? null : token.text();
            if (token != null && StringUtils.hasLength(text)) {
                rest = without(token, text, rest);
            }
        }
        return rest;
    }

    private static Message without(Json token, String text, Message event) {
        Payload payload = event.payload();
        if (payload.format() == Payload.Format.JSON) {
            return event.withBody(token.replacedBy(Json.write(MASK)));
        }
        if (payload.format() == Payload.Format.FORM) {
            Map<String, List<String>> fields =
                    new LinkedHashMap<>(requireNonNull(payload.form()).fields());
            fields.replaceAll((name, values) -> values.stream()
                    .map(value -> value.equals(text) ? MASK : value.replace('"' + text + '"', '"' + MASK + '"'))
                    .toList());
            return event.withBody(new Form(fields).encode().getBytes(UTF_8));
        }
        // With one character for each byte, the files of a multipart body come through unchanged.
        String body = new String(event.body(), ISO_8859_1);
        for (String spelling :
                List.of(text, text.replace("&", "&amp;").replace("<", "&lt;").replace(">", "&gt;"))) {
            body = body.replace(new String(spelling.getBytes(UTF_8), ISO_8859_1), MASK);
        }
        return event.edited(body.getBytes(ISO_8859_1));
    }
}
