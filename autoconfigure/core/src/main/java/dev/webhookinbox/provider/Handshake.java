package dev.webhookinbox.provider;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.webhookinbox.provider.template.Message;
import dev.webhookinbox.provider.template.Source;
import dev.webhookinbox.provider.template.Template;
import dev.webhookinbox.support.SetupException;
import dev.webhookinbox.support.Sha256;
import java.security.MessageDigest;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.UnaryOperator;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.regex.PatternSyntaxException;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import tools.jackson.core.io.JsonStringEncoder;

/** Recognises one kind of request that tests the endpoint, and answers it. */
public final class Handshake {

    private static final int MAX_CHALLENGE = 1024;

    private static final Pattern HEADER = Pattern.compile("([\\w-]+):\\s*(\\S.*)");
    private static final Pattern HEADER_VALUE = Pattern.compile("[ -~]*");

    /** Anyone can send an unsigned handshake, so only a small body is parsed to look for one. */
    private static final int MAX_UNSIGNED_BODY = 4096;

    private final HandshakeSettings settings;
    private final Template when;
    private final Pattern matches;
    private final @Nullable Template token;
    private final Template body;
    private final Map<String, Template> headers = new LinkedHashMap<>();
    private final boolean json;

    Handshake(String property, HandshakeSettings settings) {
        this.settings = settings;
        this.when = Template.parse(property + ".when", settings.when());
        this.matches = pattern(property + ".matches", settings.matches());
        this.token = Template.parseIfSet(property + ".token", settings.token());
        this.body = Template.parse(property + ".body", settings.body());
        this.json = settings.contentType().equals("application/json");
        for (String line : settings.headers()) {
            Matcher header = HEADER.matcher(line.strip());
            if (!header.matches()) {
                throw new SetupException(
                        property + ".headers has \"" + line + "\", which is no header.",
                        "Write it as \"Name: template\", in quotes.");
            }
            headers.put(header.group(1), Template.parse(property + ".headers", header.group(2)));
        }
        if (when.origins().isEmpty()) {
            throw new SetupException(
                    property + ".when reads nothing from the request, so every event would pass for a handshake.",
                    "Set it to a template such as \"{/type}\".");
        }
        if (!json && !settings.contentType().equals("text/plain")) {
            throw new SetupException(
                    property + ".content-type is " + settings.contentType() + ", in which an echo could be markup.",
                    "Use text/plain or application/json.");
        }
        if (!settings.signed()
                && Stream.concat(Stream.of(body), headers.values().stream())
                        .anyMatch(each -> !each.origins(Source.Signed.class).isEmpty())) {
            throw new SetupException(
                    property + " uses {sign:...} in an unsigned handshake, which would sign any text for anyone.",
                    "Remove \"signed: false\".");
        }
    }

    private static Pattern pattern(String property, String regex) {
        try {
            return Pattern.compile(regex);
        } catch (PatternSyntaxException e) {
            throw new SetupException(
                    property + " is no regular expression: " + e.getDescription() + ".", "Correct it.");
        }
    }

    String method() {
        return settings.method().toUpperCase(Locale.ROOT);
    }

    boolean recognises(Message message, boolean verified) {
        if (settings.signed() != verified
                || !method().equals(message.method())
                || (!verified && message.body().length > MAX_UNSIGNED_BODY)) {
            return false;
        }
        String value = when.render(message);
        return value != null && matches.matcher(value).matches();
    }

    /** Whether the request has the verify token, if this handshake asks for one. */
    public boolean admits(Message message, @Nullable String verifyToken) {
        if (token == null) {
            return true;
        }
        String presented = token.render(message);
        return presented != null
                && verifyToken != null
                && MessageDigest.isEqual(Sha256.of(presented.getBytes(UTF_8)), Sha256.of(verifyToken.getBytes(UTF_8)));
    }

    /** Returns null if the challenge is missing, too long, or unfit for a header. */
    public @Nullable Answer answer(Message message, Source.Context signer) {
        List<String> echoed = new ArrayList<>();
        String text = body.render(message, signer, value -> {
            echoed.add(value);
            return json ? escaped(value) : value;
        });
        Map<String, String> values = new LinkedHashMap<>();
        for (Map.Entry<String, Template> header : headers.entrySet()) {
            String value = header.getValue().render(message, signer, UnaryOperator.identity());
            if (value == null || !HEADER_VALUE.matcher(value).matches()) {
                return null;
            }
            echoed.add(value);
            values.put(header.getKey(), value);
        }
        return text == null || echoed.stream().anyMatch(value -> value.length() > MAX_CHALLENGE)
                ? null
                : Answer.text(settings.status(), values, settings.contentType(), text);
    }

    private static String escaped(String value) {
        StringBuilder escaped = new StringBuilder();
        JsonStringEncoder.getInstance().quoteAsString(value, escaped);
        return escaped.toString();
    }
}
