package dev.webhookinbox.provider.template;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.webhookinbox.support.SetupException;
import java.util.ArrayList;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.util.StringUtils;

/**
 * Text with placeholders, such as <code>{timestamp}.{body}</code>. Alternatives are separated by {@code " | "}, and the
 * first whose placeholders all have a value wins.
 */
public final class Template {

    /** A brace before a quote or a space is text, so that a template can spell JSON. */
    private static final Pattern PLACEHOLDER = Pattern.compile("\\{([^{}\"\\s][^{}]*)}");

    private static final Pattern UNCLOSED = Pattern.compile("\\{(?![\"\\s}])");

    private final String text;
    private final List<List<Source>> alternatives;

    private Template(String text, List<List<Source>> alternatives) {
        this.text = text;
        this.alternatives = alternatives;
    }

    /** Parses a property's value, and names the property if that fails. */
    public static Template parse(String property, String text) {
        try {
            return new Template(
                    text,
                    Stream.of(text.split("\\s+\\|\\s+", -1))
                            .map(Template::sources)
                            .toList());
        } catch (IllegalArgumentException e) {
            throw new SetupException(
                    "%s is \"%s\", but %s.".formatted(property, text, e.getMessage()),
                    "Use placeholders such as {/json/pointer}, {header:Name}, {query:name}, {timestamp} or {body}.");
        }
    }

    public static @Nullable Template parseIfSet(String property, @Nullable String text) {
        return StringUtils.hasText(text) ? parse(property, text) : null;
    }

    /** For a value that must not be the same in every event, such as an id. */
    public static @Nullable Template parseVarying(String property, @Nullable String text) {
        Template template = parseIfSet(property, text);
        if (template != null
                && template.alternatives.stream()
                        .anyMatch(sources -> sources.stream().allMatch(Source.Literal.class::isInstance))) {
            throw new SetupException(
                    property + " is \"" + text + "\", which gives every event the same value.",
                    "Put a JSON Pointer in braces and quotes, such as \"{/id}\".");
        }
        return template;
    }

    private static List<Source> sources(String text) {
        List<Source> sources = new ArrayList<>();
        Matcher placeholder = PLACEHOLDER.matcher(text);
        int done = 0;
        while (placeholder.find()) {
            addLiteral(sources, text.substring(done, placeholder.start()));
            sources.add(Source.parse(placeholder.group(1).strip()));
            done = placeholder.end();
        }
        addLiteral(sources, text.substring(done));
        return List.copyOf(sources);
    }

    private static void addLiteral(List<Source> sources, String text) {
        if (UNCLOSED.matcher(text).find()) {
            throw new IllegalArgumentException("a brace is not closed");
        }
        if (!text.isEmpty()) {
            sources.add(new Source.Literal(text));
        }
    }

    public @Nullable String render(Message message) {
        return render(message, Source.Context.NONE, UnaryOperator.identity());
    }

    /** Returns null if no alternative is complete. An empty value counts as missing unless it is marked optional. */
    public @Nullable String render(Message message, Source.Context context, UnaryOperator<String> escape) {
        for (List<Source> sources : alternatives) {
            String rendered = render(sources, message, context, escape);
            if (rendered != null) {
                return rendered;
            }
        }
        return null;
    }

    private static @Nullable String render(
            List<Source> sources, Message message, Source.Context context, UnaryOperator<String> escape) {
        StringBuilder result = new StringBuilder();
        for (Source source : sources) {
            String value = source.read(message, context);
            if (value == null || (value.isEmpty() && !source.mayBeEmpty())) {
                return null;
            }
            result.append(source instanceof Source.Literal ? value : escape.apply(value));
        }
        return result.toString();
    }

    /** The bytes to sign, in pieces: the body is the very bytes received, neither decoded nor copied. */
    @Nullable
    public List<byte[]> bytes(Message message, Source.Context context) {
        List<byte[]> pieces = new ArrayList<>();
        for (Source source : alternatives.get(0)) {
            if (source == Part.BODY) {
                pieces.add(message.body());
                continue;
            }
            String value = source.read(message, context);
            if (value == null) {
                return null;
            }
            pieces.add(value.getBytes(UTF_8));
        }
        return pieces;
    }

    /** Whether it is rendered even if no placeholder has a value, because those of one alternative are all optional. */
    public boolean canDoWithoutValues() {
        return alternatives.stream()
                .anyMatch(sources ->
                        sources.stream().allMatch(source -> source instanceof Source.Literal || source.mayBeEmpty()));
    }

    public boolean findsNothingIn(Message message) {
        return origins().stream().noneMatch(source -> StringUtils.hasLength(source.read(message, Source.Context.NONE)));
    }

    public boolean hasAlternatives() {
        return alternatives.size() > 1;
    }

    /** Where the placeholders take their values from. */
    public List<Source> origins() {
        return alternatives.stream()
                .flatMap(List::stream)
                .map(Source::origin)
                .filter(source -> !(source instanceof Source.Literal))
                .toList();
    }

    /** Those of its {@link #origins} that are of one kind. */
    public <S extends Source> List<S> origins(Class<S> kind) {
        return origins().stream().filter(kind::isInstance).map(kind::cast).toList();
    }

    /** The headers that the placeholders read. */
    public List<String> headers() {
        return origins(Source.Header.class).stream()
                .flatMap(header -> header.names().stream())
                .toList();
    }

    @Override
    public String toString() {
        return text;
    }
}
