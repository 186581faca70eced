package dev.webhookinbox.support;

import java.util.regex.Pattern;

/** Quotes that were meant to enclose a setting's value. Only YAML and a shell remove them, and only straight ones. */
public final class Quotes {

    public static final String REMEDY =
            "Remove the quotes, unless they are a part of the value. A .properties file and Docker's --env-file keep them.";

    private static final String QUOTE = "[\"'`„\\p{Pi}\\p{Pf}]";

    /** A list that was split at its commas has brackets on its first and last elements. */
    private static final Pattern AT_AN_END = Pattern.compile("\\A\\[?" + QUOTE + "+|" + QUOTE + "+]?\\z");

    private static final Pattern AROUND = Pattern.compile(QUOTE + ".*" + QUOTE);

    private Quotes() {}

    public static boolean enclose(String value) {
        return AROUND.matcher(value).matches();
    }

    public static String removed(String value) {
        return AT_AN_END.matcher(value).replaceAll("");
    }
}
