package dev.webhookinbox.queue;

import org.jspecify.annotations.Nullable;

/**
 * What waits in memory for a worker.
 *
 * @param job the job. Under a key that has not been claimed yet, it is the parked one that brought the key up.
 * @param keyRun the work on the job's ordering key, or null for a job that is claimed by itself
 */
record Task(Job job, @Nullable KeyRun keyRun) {}
