package dev.webhookinbox.payload;

import java.util.regex.Pattern;
import tools.jackson.core.JacksonException;
import tools.jackson.core.JsonParser;
import tools.jackson.core.ObjectReadContext;
import tools.jackson.core.TokenStreamLocation;

/** Says why a text is no JSON, in the parser's words but without what the parser quotes from the text. */
final class JsonFlaws {

    private static final Pattern TOKEN = Pattern.compile("(?s)(?<=token) '.*'(?=: (was expecting|enable))");
    private static final Pattern PUNCTUATION = Pattern.compile("\\(?('\\p{Punct}') \\(code \\d+\\)\\)?");
    private static final Pattern CHARACTER = Pattern.compile("(?s) \\(?'.{1,2}' \\(code [^)]*\\)\\)?");

    /** Advice about Jackson's features, which an application cannot set on our parser, and the source's description. */
    private static final Pattern INTERNALS = Pattern.compile(
            "(?s)(: enable `| \\((not recognized as|consider enabling|for \\w+ starting at|for root|start marker)).*|, from `[^`]*`");

    private JsonFlaws() {}

    static MalformedException in(String text) {
        try (JsonParser parser = Json.FACTORY.createParser(ObjectReadContext.empty(), text)) {
            try {
                parser.nextToken();
                parser.skipChildren();
                parser.nextToken();
                return at(parser.currentTokenLocation(), "More follows the end of the document");
            } catch (JacksonException e) {
                String reason = TOKEN.matcher(e.getOriginalMessage()).replaceFirst("");
                reason = PUNCTUATION.matcher(reason).replaceAll("$1");
                reason = CHARACTER.matcher(reason).replaceAll("");
                return at(
                        e.getLocation() == null ? parser.currentLocation() : e.getLocation(),
                        INTERNALS.matcher(reason).replaceAll(""));
            }
        }
    }

    private static MalformedException at(TokenStreamLocation place, String reason) {
        return new MalformedException("JSON", place.getLineNr(), place.getColumnNr(), reason);
    }
}
