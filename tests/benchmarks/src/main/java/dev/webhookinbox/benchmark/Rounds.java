package dev.webhookinbox.benchmark;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Measures several things in turn, round after round, so that a slow minute of the machine hits them all. */
final class Rounds<K> {

    private final Map<K, List<Double>> values = new LinkedHashMap<>();

    private Rounds() {}

    static <K> Rounds<K> of(int count, String title, List<K> subjects, Measurement<K> measurement) throws Exception {
        Rounds<K> rounds = new Rounds<>();
        for (int round = 0; round < count; round++) {
            for (K subject : subjects) {
                rounds.values.computeIfAbsent(subject, key -> new ArrayList<>()).add(measurement.of(subject));
            }
        }
        System.out.printf("%n%s: median (lowest to highest) of %d rounds%n", title, count);
        rounds.values.forEach((subject, each) -> System.out.printf(
                "  %-20s %,10.2f (%,.2f to %,.2f)%n",
                subject, rounds.median(subject), Collections.min(each), Collections.max(each)));
        return rounds;
    }

    static double median(List<Double> values) {
        return values.stream().sorted().toList().get(values.size() / 2);
    }

    double median(K subject) {
        return median(requireNonNull(values.get(subject)));
    }

    void expectAtLeast(K subject, double target, K baseline) {
        report(subject, baseline, "at least " + target, median(subject) >= target * median(baseline));
    }

    void expectAtMost(K subject, double target, K baseline) {
        report(subject, baseline, "at most " + target, median(subject) <= target * median(baseline));
    }

    private void report(K subject, K baseline, String target, boolean met) {
        System.out.printf(
                "  %s / %s = %.2f, target %s: %s%n",
                subject, baseline, median(subject) / median(baseline), target, met ? "met" : "MISSED");
    }

    interface Measurement<K> {
        double of(K subject) throws Exception;
    }
}
