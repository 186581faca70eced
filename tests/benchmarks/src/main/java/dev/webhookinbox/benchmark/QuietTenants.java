package dev.webhookinbox.benchmark;

import dev.webhookinbox.support.Deadline;
import java.time.Duration;
import java.util.List;
import java.util.stream.IntStream;
import org.springframework.util.Assert;

/** Times single events of many tenants, while a slow listener works through one other tenant's backlog. */
final class QuietTenants {

    static final int USUAL_BACKLOG = 50_000;

    private static final int LISTENER_MILLIS = 20;
    private static final int MOST_EVENTS = 300;
    private static final int EVENTS_A_SECOND = 25;
    private static final Duration PATIENCE = Duration.ofSeconds(5);

    private QuietTenants() {}

    static Sample measure(Contender<?> contender, int backlog) throws Exception {
        Tables tables = contender.tables();
        int events = Math.max(1, Math.min(MOST_EVENTS, backlog / 100));
        List<byte[]> noisy = Requests.of(backlog, 1);
        List<byte[]> quiet = Requests.of(events, i -> "quiet-%030d".formatted(i), i -> "/quiet-" + i);
        Cpu before = contender.cpu();

        contender.post(Requests.listenerTime(LISTENER_MILLIS), 0);
        contender.post(noisy, 0);
        Load load = contender.post(quiet, EVENTS_A_SECOND);
        Assert.state(
                tables.effectsBegun() < backlog,
                "The backlog ran out before the last quiet event was sent. Give it more events.");
        Deadline deadline = Deadline.after(PATIENCE);
        while (starts(tables).size() < events && deadline.remainingNanos() > 0) {
            Thread.sleep(200);
        }
        int waiting = events - starts(tables).size();
        if (waiting > 0) {
            System.out.printf(
                    "  %s: %d of %d quiet events still waited after %d s, so its figure is only a lower bound%n",
                    contender, waiting, events, PATIENCE.toSeconds());
        }

        // The slow listener would need minutes for the rest of the backlog, whose effects must be checked too.
        contender.post(Requests.listenerTime(0), 0);
        Cpu cpu = contender.finish(backlog + events, before);
        List<Long> starts = starts(tables);
        double[] waits = IntStream.range(0, events)
                .mapToDouble(i -> (starts.get(i) - load.sentMicros(i)) / 1e3)
                .sorted()
                .toArray();
        return new Sample(waits[(int) Math.ceil(0.99 * events) - 1], cpu);
    }

    /** In the order of the requests. */
    private static List<Long> starts(Tables tables) {
        return tables.jdbc.query(
                "select started from effect where booking like 'quiet-%' order by booking",
                (row, index) -> row.getLong(1));
    }
}
