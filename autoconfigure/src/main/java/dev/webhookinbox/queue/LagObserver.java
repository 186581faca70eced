package dev.webhookinbox.queue;

import java.time.Duration;

/** Sees how long each job waited between falling due and starting. */
@FunctionalInterface
public interface LagObserver {

    LagObserver NONE = (provider, lag) -> {};

    void started(String provider, Duration lag);
}
