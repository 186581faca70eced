package dev.webhookinbox.payload;

/** A body cannot be read. The message follows "the body", says why and where, and quotes none of the body's values. */
final class MalformedException extends Exception {

    private static final long serialVersionUID = 1L;

    MalformedException(String flaw) {
        super(flaw, null, false, false);
    }

    MalformedException(String format, long line, long column, String reason) {
        this("is not valid %s at line %d, column %d: %s".formatted(format, line, column, reason));
    }
}
