package dev.webhookinbox.support;

import org.jspecify.annotations.Nullable;

/** A mistake in the application's set-up. It stops start-up, and is shown as a failure analysis. */
public final class SetupException extends RuntimeException {

    private static final long serialVersionUID = 1L;

    private final String problem;
    private final String remedy;

    public SetupException(String problem, String remedy) {
        super(problem + " " + remedy);
        this.problem = problem;
        this.remedy = remedy;
    }

    /** The mistake of a value that still holds a placeholder. It is quoted only where it is plainly that and nothing else. */
    public static @Nullable SetupException ifUnresolved(String property, String value) {
        if (!value.matches("(?s).*\\$\\{.*}.*")) {
            return null;
        }
        String placeholder = value.matches("\\$\\{[\\w.-]+}") ? value : "${...}";
        return new SetupException(
                property + " holds the unresolved placeholder " + placeholder + ".",
                "Set that environment variable or property.");
    }

    public String problem() {
        return problem;
    }

    public String remedy() {
        return remedy;
    }
}
