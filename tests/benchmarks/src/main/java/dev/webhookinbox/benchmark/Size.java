package dev.webhookinbox.benchmark;

/** How much is measured: the rounds, the events of each, and the events that warm a contender up. */
record Size(int rounds, int events, int warmUp) {

    /** This size, but for what the options say. */
    Size changedBy(Options options) {
        return new Size(
                options.number("rounds", rounds, 1),
                options.number("events", events, 2),
                options.number("warm-up", warmUp, 0));
    }

    @Override
    public String toString() {
        return "%d rounds of %,d events, after a warm-up with %,d".formatted(rounds, events, warmUp);
    }
}
