package dev.webhookinbox.benchmark;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/** Measures several things in turn, round after round, so that a slow minute of the machine hits them all. */
final class Rounds<K> {

    private final Map<K, List<Double>> values = new LinkedHashMap<>();

    /** Every second round runs backwards, so that none of the subjects gains from its place. */
    static <K> Rounds<K> of(int count, String title, List<K> subjects, Measurement<K> measurement) throws Exception {
        Rounds<K> rounds = new Rounds<>();
        List<K> order = new ArrayList<>(subjects);
        for (int round = 0; round < count; round++) {
            for (K subject : order) {
                rounds.add(subject, measurement.of(subject));
            }
            Collections.reverse(order);
        }
        System.out.printf("%n%s: median (lowest to highest) of %d rounds%n", title, count);
        subjects.forEach(subject -> System.out.printf("  %-20s %s%n", subject, rounds.spread(subject, "%,.2f")));
        return rounds;
    }

    static double median(List<Double> values) {
        List<Double> sorted = values.stream().sorted().toList();
        return (sorted.get((sorted.size() - 1) / 2) + sorted.get(sorted.size() / 2)) / 2;
    }

    private static String spread(List<Double> values, String format) {
        return "%s (%s to %s)"
                .formatted(
                        String.format(format, median(values)),
                        String.format(format, Collections.min(values)),
                        String.format(format, Collections.max(values)));
    }

    void add(K subject, double value) {
        values.computeIfAbsent(subject, key -> new ArrayList<>()).add(value);
    }

    double median(K subject) {
        return median(valuesOf(subject));
    }

    String spread(K subject, String format) {
        return spread(valuesOf(subject), format);
    }

    /** The median and the range of the rounds' own ratios, which are steadier than a ratio of medians. */
    String ratio(K subject, K baseline) {
        return spread(ratios(subject, baseline), "%.2f");
    }

    void compare(K subject, K baseline) {
        report(subject, baseline, "");
    }

    void expectAtLeast(K subject, double target, K baseline) {
        report(subject, baseline, verdict("at least " + target, median(ratios(subject, baseline)) >= target));
    }

    void expectAtMost(K subject, double target, K baseline) {
        report(subject, baseline, verdict("at most " + target, median(ratios(subject, baseline)) <= target));
    }

    void expectUnder(K subject, double target) {
        System.out.printf(
                "  %s = %,.2f%s%n", subject, median(subject), verdict("under " + target, median(subject) < target));
    }

    private static String verdict(String target, boolean met) {
        return ", target " + target + (met ? ": met" : ": MISSED");
    }

    private void report(K subject, K baseline, String verdict) {
        System.out.printf("  %s / %s = %s%s%n", subject, baseline, ratio(subject, baseline), verdict);
    }

    private List<Double> ratios(K subject, K baseline) {
        return IntStream.range(0, valuesOf(subject).size())
                .mapToObj(round ->
                        valuesOf(subject).get(round) / valuesOf(baseline).get(round))
                .toList();
    }

    private List<Double> valuesOf(K subject) {
        return requireNonNull(values.get(subject));
    }

    interface Measurement<K> {
        double of(K subject) throws Exception;
    }
}
