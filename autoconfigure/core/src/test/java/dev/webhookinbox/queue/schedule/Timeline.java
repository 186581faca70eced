package dev.webhookinbox.queue.schedule;

import java.util.ArrayDeque;
import java.util.Comparator;
import java.util.Deque;
import java.util.PriorityQueue;
import java.util.Queue;

/** Stands in for threads and clocks: it runs steps in the order of their times, in nanoseconds from its start. */
final class Timeline {

    private final Queue<Step> steps =
            new PriorityQueue<>(Comparator.comparingLong(Step::time).thenComparingLong(Step::order));
    private long now;
    private long count;

    long now() {
        return now;
    }

    void after(long nanos, Runnable action) {
        steps.add(new Step(now + Math.max(0, nanos), count++, action));
    }

    /** Returns false if no step is left. */
    boolean runNext() {
        Step step = steps.poll();
        if (step != null) {
            now = step.time();
            step.action().run();
        }
        return step != null;
    }

    private record Step(long time, long order, Runnable action) {}

    /** A condition of a lock. A signal wakes the one that has waited longest, and is lost if none waits. */
    final class Condition {

        private final Deque<Step> waiting = new ArrayDeque<>();
        private int waking;

        /** Waits without a timeout for {@link Long#MAX_VALUE}. */
        void await(long nanos, Runnable then) {
            Step waiter = new Step(nanos == Long.MAX_VALUE ? nanos : now + nanos, count++, then);
            waiting.add(waiter);
            if (nanos != Long.MAX_VALUE) {
                after(nanos, () -> {
                    if (waiting.remove(waiter)) {
                        then.run();
                    }
                });
            }
        }

        void signal() {
            Step waiter = waiting.poll();
            if (waiter != null) {
                waking++;
                after(0, () -> {
                    waking--;
                    waiter.action().run();
                });
            }
        }

        /** Whether some wait, and all of them will sleep past a moment that is this far ahead. */
        boolean oversleeps(long nanos) {
            if (nanos == Long.MAX_VALUE || waking > 0 || waiting.isEmpty()) {
                return false;
            }
            return waiting.stream().allMatch(waiter -> waiter.time() > now + Math.max(0, nanos));
        }
    }
}
