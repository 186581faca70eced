package dev.webhookinbox.admin;

import dev.webhookinbox.support.Failures;
import dev.webhookinbox.support.Throttle;
import java.time.Duration;
import java.util.List;
import java.util.function.BooleanSupplier;
import java.util.function.ToIntFunction;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Changes rows together where it can, and one by one where it must, so that a row that cannot be changed holds up no other. */
final class Batches {

    private static final Logger log = LoggerFactory.getLogger(Batches.class);

    private final Throttle complaints = new Throttle(10, Duration.ofMinutes(1));

    /**
     * Returns how many rows were changed.
     *
     * @param action what is done to a row, for the log
     * @param change commits the change for these keys, or changes nothing and throws
     * @param changeOfNoRow the same statements for a key that no row has. If they fail too, as in an outage or for want of
     *     a right, then no row is at fault, and their failure is thrown.
     */
    <K> int run(
            String action,
            List<K> keys,
            BooleanSupplier mayGoOn,
            ToIntFunction<List<K>> change,
            Runnable changeOfNoRow) {
        try {
            return change.applyAsInt(keys);
        } catch (RuntimeException e) {
            changeOfNoRow.run();
            if (keys.size() > 1) {
                return keys.stream()
                        .takeWhile(key -> mayGoOn.getAsBoolean())
                        .mapToInt(key -> run(action, List.of(key), mayGoOn, change, changeOfNoRow))
                        .sum();
            }
            if (complaints.allows()) {
                log.warn(
                        "Cannot {} {}, and will try again in the next purge: {}{}",
                        action,
                        keys.get(0),
                        Failures.summary(e),
                        complaints.skippedRemark());
            }
            return 0;
        }
    }
}
