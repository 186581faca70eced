package dev.webhookinbox.intake;

import dev.webhookinbox.support.Throttle;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Logs failed requests at a bounded rate for each provider, and remembers the latest for the dashboard. */
public final class RejectionLog implements OutcomeObserver {

    private static final Logger log = LoggerFactory.getLogger(RejectionLog.class);
    private static final int REMEMBERED = 100;

    private final Map<String, Throttle> throttles = new ConcurrentHashMap<>();
    private final Deque<Rejection> recent = new ArrayDeque<>();
    private final Clock clock;

    public RejectionLog(Clock clock) {
        this.clock = clock;
    }

    @Override
    public void observe(String provider, UnaryOperator<@Nullable String> headers, Outcome outcome) {
        if (!outcome.kind().isFailure()) {
            return;
        }
        Throttle throttle =
                throttles.computeIfAbsent(provider + outcome.kind(), key -> new Throttle(10, Duration.ofSeconds(5)));
        if (throttle.allows()) {
            Rejection rejection = new Rejection(
                    clock.instant(),
                    provider,
                    outcome.answer().status(),
                    outcome.reason().get() + throttle.skippedRemark());
            log.warn("Answered {} to a webhook for '{}': {}", rejection.status(), provider, rejection.reason());
            remember(rejection);
        }
    }

    private synchronized void remember(Rejection rejection) {
        recent.addFirst(rejection);
        if (recent.size() > REMEMBERED) {
            recent.removeLast();
        }
    }

    /** Newest first. */
    public synchronized List<Rejection> recent() {
        return List.copyOf(recent);
    }

    public record Rejection(Instant time, String provider, int status, String reason) {}
}
