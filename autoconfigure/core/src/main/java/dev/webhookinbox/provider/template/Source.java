package dev.webhookinbox.provider.template;

import static java.util.Objects.requireNonNullElse;

import dev.webhookinbox.payload.Json;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import tools.jackson.core.JsonPointer;

/** What one pair of braces in a {@link Template} stands for. */
public interface Source {

    /** The value, or null if the message has none. The context supplies what only the caller knows. */
    @Nullable
    String read(Message message, Context context);

    /** The values that a signature scheme lends to its templates. */
    interface Context {

        Context NONE = new Context() {};

        default @Nullable String timestamp() {
            return null;
        }

        default @Nullable String nonce() {
            return null;
        }

        default @Nullable String entry(String name) {
            return null;
        }

        default @Nullable String signatureOf(String text) {
            return null;
        }
    }

    static Source parse(String text) {
        if (text.endsWith("?")) {
            return new OrEmpty(parse(text.substring(0, text.length() - 1)));
        }
        if (text.startsWith("/")) {
            return new Field(JsonPointer.compile(text));
        }
        int colon = text.indexOf(':');
        if (colon < 0) {
            return Stream.of(Part.values())
                    .filter(part -> part.toString().equals(text))
                    .findFirst()
                    .orElseThrow(() -> unknown(text));
        }
        String argument = text.substring(colon + 1).strip();
        if (argument.isEmpty()) {
            throw unknown(text);
        }
        return switch (text.substring(0, colon)) {
            case "header" -> new Header(List.of(argument.split("\\s*,\\s*", -1)));
            case "query" -> new Query(argument);
            case "entry" -> new Entry(argument);
            case "other-key" -> new OtherKey(argument);
            case "has" -> new Has(JsonPointer.compile(argument));
            case "lower" -> new Lower(parse(argument));
            case "match" -> Match.parse(argument);
            case "sha256" -> new Hash(parse(argument));
            case "first-attempt-sha256" -> new FirstAttemptHash(JsonPointer.compile(argument));
            case "sign" -> new Signed(parse(argument));
            default -> throw unknown(text);
        };
    }

    private static IllegalArgumentException unknown(String text) {
        return new IllegalArgumentException("{" + text + "} is not a placeholder");
    }

    /** This source without the wrappers that only change its value. */
    default Source origin() {
        return this;
    }

    /** Whether an empty value counts as a value. */
    default boolean mayBeEmpty() {
        return false;
    }

    record Literal(String text) implements Source {
        @Override
        public String read(Message message, Context context) {
            return text;
        }
    }

    record Field(JsonPointer pointer) implements Source {
        @Override
        public @Nullable String read(Message message, Context context) {
            Json value = message.payload().at(pointer);
            return value == null ? null : value.text();
        }
    }

    /** The first of these headers that is present. */
    record Header(List<String> names) implements Source {
        @Override
        public @Nullable String read(Message message, Context context) {
            for (String name : names) {
                String value = message.headers().get(name);
                if (value != null) {
                    return value;
                }
            }
            return null;
        }
    }

    record Query(String name) implements Source {
        @Override
        public @Nullable String read(Message message, Context context) {
            return message.query(name);
        }
    }

    record Entry(String name) implements Source {
        @Override
        public @Nullable String read(Message message, Context context) {
            return context.entry(name);
        }
    }

    /** Adds nothing to the text, but rules its alternative out where the payload lacks that part. */
    record Has(JsonPointer pointer) implements Source {
        @Override
        public @Nullable String read(Message message, Context context) {
            return message.payload().at(pointer) == null ? null : "";
        }

        @Override
        public boolean mayBeEmpty() {
            return true;
        }
    }

    record OtherKey(String name) implements Source {
        @Override
        public @Nullable String read(Message message, Context context) {
            Json json = message.payload().json();
            return json == null ? null : json.nameOtherThan(name);
        }
    }

    record Lower(Source source) implements Source {
        @Override
        public @Nullable String read(Message message, Context context) {
            String value = source.read(message, context);
            return value == null ? null : value.toLowerCase(Locale.ROOT);
        }

        @Override
        public Source origin() {
            return source.origin();
        }
    }

    record OrEmpty(Source source) implements Source {
        @Override
        public String read(Message message, Context context) {
            return requireNonNullElse(source.read(message, context), "");
        }

        @Override
        public boolean mayBeEmpty() {
            return true;
        }

        @Override
        public Source origin() {
            return source.origin();
        }
    }

    record Signed(Source source) implements Source {
        @Override
        public @Nullable String read(Message message, Context context) {
            String value = source.read(message, context);
            return value == null ? null : context.signatureOf(value);
        }
    }
}
