package dev.webhookinbox.queue.schedule;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

/** {@code -Dsimulation.seed=17} repeats one run, and {@code -Dsimulation.runs=10000} searches further. */
class SchedulerSimulationTest {

    @Test
    void noLaneStarvesNoLimitIsExceededAndEveryJobStartsOrIsGivenBackOnce() {
        Long chosen = Long.getLong("simulation.seed");
        long first = chosen != null ? chosen : 0;
        long runs = Long.getLong("simulation.runs", chosen != null ? 1 : 100);

        for (long seed = first; seed < first + runs; seed++) {
            try {
                assertThat(new Simulation(seed).run()).as("calls").isPositive();
            } catch (AssertionError | RuntimeException e) {
                throw new AssertionError("With -Dsimulation.seed=" + seed + ": " + e.getMessage(), e);
            }
        }
    }

    @Test
    void aSeedAlwaysGivesTheSameRun() {
        assertThat(new Simulation(1).run()).isEqualTo(new Simulation(1).run());
    }
}
