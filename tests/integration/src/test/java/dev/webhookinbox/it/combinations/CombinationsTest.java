package dev.webhookinbox.it.combinations;

import java.util.List;
import java.util.concurrent.Semaphore;
import java.util.stream.Stream;
import org.junit.jupiter.api.parallel.Execution;
import org.junit.jupiter.api.parallel.ExecutionMode;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * Runs a sample of the combinations, or all pairs with {@code -Dall.tests}. {@code -Dcombinations.seed} chooses others,
 * and {@code -Dcombinations.only} names the ones to run, with {@code +} between them.
 */
class CombinationsTest {

    private static final String REPEAT = "mvn verify -pl tests/integration -am -Dsurefire.failIfNoSpecifiedTests=false"
            + " -Dtest=CombinationsTest -Dcombinations.only=";

    /** Trials mostly wait, so several run at once. Many more would exceed MySQL's limit of connections. */
    private static final Semaphore ROOM = new Semaphore(3, true);

    static List<Combination> combinations() {
        String only = System.getProperty("combinations.only");
        if (only != null) {
            return Stream.of(only.split("\\+", -1)).map(Combination::parse).toList();
        }
        long seed = Long.parseLong(System.getProperty("combinations.seed", "1"));
        return Boolean.getBoolean("all.tests") ? Selection.allPairs(seed) : Selection.sample(seed);
    }

    @ParameterizedTest(name = "{0}")
    @MethodSource("combinations")
    @Execution(ExecutionMode.CONCURRENT)
    void aListenersWritesHappenExactlyOnce(Combination combination) throws InterruptedException {
        ROOM.acquire();
        try {
            check(combination);
        } catch (RuntimeException | AssertionError e) {
            throw new AssertionError(
                    "%s failed. Repeat it with%n%s%s%n%s".formatted(combination, REPEAT, combination, e.getMessage()),
                    e);
        } finally {
            ROOM.release();
        }
    }

    private static void check(Combination combination) {
        Trial trial = new Trial(combination);
        try {
            trial.run();
            new Guarantee(trial).check();
            combination.values().forEach(value -> value.confirm(trial));
            trial.deleteEverything();
        } finally {
            trial.end();
        }
    }
}
