package dev.webhookinbox.test;

import dev.webhookinbox.web.Outcome;
import dev.webhookinbox.web.OutcomeObserver;
import jakarta.servlet.http.HttpServletRequest;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/** Remembers what the inbox made of the kit's requests, and which events the current test has stored by any means. */
final class Outcomes implements OutcomeObserver {

    static final String HEADER = "X-Webhook-Tester";

    private final Map<String, Outcome> byMark = new ConcurrentHashMap<>();
    private final Set<Long> stored = ConcurrentHashMap.newKeySet();

    @Override
    public void observe(String provider, HttpServletRequest request, Outcome outcome) {
        outcome.receipts().stream()
                .filter(receipt -> !receipt.duplicate())
                .forEach(receipt -> stored.add(receipt.number()));
        String mark = request.getHeader(HEADER);
        if (mark != null) {
            byMark.put(mark, outcome);
        }
    }

    @Nullable
    Outcome take(String mark) {
        return byMark.remove(mark);
    }

    Set<Long> takeStored() {
        Set<Long> taken = Set.copyOf(stored);
        stored.removeAll(taken);
        return taken;
    }
}
