package dev.webhookinbox.it.combinations;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.function.Function;

/** Chooses a few combinations that stand for all. The same seed gives the same choice. */
final class Selection {

    /** The two that showed 0.2.0's worst faults. Those take more than a pair, so no seed may leave them out. */
    private static final List<Combination> ALWAYS = List.of(
            Combination.parse("H2,JDBC,DEFAULT,SINGLE,PLAIN,TIMES_OUT"),
            Combination.parse("POSTGRESQL,JDBC,DEFAULT,RETRYABLE,PLAIN,RETURNS"));

    /** So many random candidates have every pair dozens of times. More would only slow the choice. */
    private static final int CANDIDATES = 4000;

    private Selection() {}

    /** Every pair of values that can occur is in one of them. */
    static List<Combination> allPairs(long seed) {
        return covering(Combination.all(), Selection::pairs, seed);
    }

    /** Every value is in one of them, apart from the databases that only {@code -Dall.tests} starts. */
    static List<Combination> sample(long seed) {
        List<Combination> candidates = Combination.all().stream()
                .filter(each -> each.database() == Database.H2 || each.database() == Database.POSTGRESQL)
                .toList();
        return covering(candidates, Combination::values, seed);
    }

    private static List<List<Value>> pairs(Combination combination) {
        List<Value> values = combination.values();
        List<List<Value>> pairs = new ArrayList<>();
        for (int first = 0; first < values.size(); first++) {
            for (int second = first + 1; second < values.size(); second++) {
                pairs.add(List.of(values.get(first), values.get(second)));
            }
        }
        return pairs;
    }

    /** Keeps taking the candidate that has the most parts that are still missing. The seed decides among equals. */
    private static <T> List<Combination> covering(
            List<Combination> candidates, Function<Combination, List<T>> parts, long seed) {
        List<Combination> shuffled = new ArrayList<>(candidates);
        Collections.shuffle(shuffled, new Random(seed));
        Map<Combination, List<T>> missingIn = new LinkedHashMap<>();
        shuffled.stream().limit(CANDIDATES).forEach(each -> missingIn.put(each, new ArrayList<>(parts.apply(each))));

        List<Combination> chosen = new ArrayList<>();
        while (!missingIn.isEmpty()) {
            Combination next = chosen.size() < ALWAYS.size()
                    ? ALWAYS.get(chosen.size())
                    : Collections.max(
                                    missingIn.entrySet(),
                                    Comparator.comparingInt(
                                            entry -> entry.getValue().size()))
                            .getKey();
            chosen.add(next);
            Set<T> covered = new HashSet<>(parts.apply(next));
            missingIn.values().forEach(missing -> missing.removeAll(covered));
            missingIn.values().removeIf(List::isEmpty);
        }
        return chosen;
    }
}
