package dev.webhookinbox.queue;

/**
 * How much runs at once on this instance.
 *
 * @param runs how many listener calls
 * @param transactionalRuns how many of them may hold a connection
 * @param batchSize how many events a batch listener gets in one call
 */
public record Capacity(int runs, int transactionalRuns, int batchSize) {

    public Capacity {
        transactionalRuns = Math.min(transactionalRuns, runs);
    }
}
