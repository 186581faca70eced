package dev.webhookinbox.it.combinations;

/** How far a trial has got. Only an ending with a second instance hands over. */
enum Stage {
    /** Every call fails. Only a trial with a circuit breaker begins here. */
    OUTAGE,
    STRIKING,
    /** No more calls are struck, and the first instance is about to lose its events. */
    HANDING_OVER,
    HANDED_OVER,
    /** A call that is still writing gives up, so that a failed trial leaves no thread behind. */
    OVER
}
