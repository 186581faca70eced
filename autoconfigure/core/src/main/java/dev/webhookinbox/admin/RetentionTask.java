package dev.webhookinbox.admin;

import static java.util.Objects.requireNonNullElse;

import dev.webhookinbox.support.Periodic;
import java.time.Duration;
import java.util.Collections;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.springframework.context.SmartLifecycle;

/** Purges finished events, old payloads and expired nonces in the background. */
public final class RetentionTask implements SmartLifecycle {

    private static final Logger log = LoggerFactory.getLogger(RetentionTask.class);

    /** Soon, so that an instance that lives only briefly gets to it too. */
    private static final Duration FIRST_RUN = Duration.ofSeconds(5);

    private final Purge purge;
    private final Duration events;
    private final @Nullable Duration payloads;
    private final Periodic runs;

    public RetentionTask(Purge purge, Duration events, @Nullable Duration payloads) {
        this.purge = purge;
        this.events = events;
        this.payloads = payloads;
        long tenth = requireNonNullElse(payloads, events).toSeconds() / 10;
        Duration interval = Duration.ofSeconds(Math.max(1, Math.min(tenth, 600)));
        this.runs = new Periodic("webhook-purge", Collections.min(List.of(interval, FIRST_RUN)), interval, this::purge);
    }

    private void purge() {
        long deleted = purge.deleteOlderThan(events, this::isRunning);
        long erased = payloads == null ? 0 : purge.erasePayloadsOlderThan(payloads, this::isRunning);
        purge.deleteExpiredNonces(this::isRunning);
        log.debug("Purged {} webhooks, and erased the payloads of {}.", deleted, erased);
    }

    @Override
    public void start() {
        runs.start();
    }

    @Override
    public void stop() {
        runs.stop();
    }

    @Override
    public boolean isRunning() {
        return runs.isRunning();
    }
}
