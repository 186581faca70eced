package dev.webhookinbox.provider.template;

import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.regex.PatternSyntaxException;
import org.jspecify.annotations.Nullable;

/** Rules its alternative out unless a value matches a regular expression. It adds the first group to the text, if there is one. */
record Match(Source source, Pattern pattern) implements Source {

    /** A careless expression can take very long on a long text. */
    private static final int MAX_LENGTH = 2048;

    static Match parse(String argument) {
        String[] sides = argument.split("=", 2);
        if (sides.length < 2) {
            throw new IllegalArgumentException("{match:" + argument + "} has no \"=\" before its regular expression");
        }
        try {
            return new Match(Source.parse(sides[0]), Pattern.compile(sides[1]));
        } catch (PatternSyntaxException e) {
            throw new IllegalArgumentException(sides[1] + " is no regular expression: " + e.getDescription(), e);
        }
    }

    @Override
    public @Nullable String read(Message message, Context context) {
        String value = source.read(message, context);
        Matcher matcher = value == null || value.length() > MAX_LENGTH ? null : pattern.matcher(value);
        if (matcher == null || !matcher.matches()) {
            return null;
        }
        return matcher.groupCount() == 0 ? "" : matcher.group(1);
    }

    @Override
    public Source origin() {
        return source.origin();
    }

    @Override
    public boolean mayBeEmpty() {
        return true;
    }
}
