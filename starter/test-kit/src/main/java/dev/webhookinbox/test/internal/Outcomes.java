package dev.webhookinbox.test.internal;

import dev.webhookinbox.intake.Outcome;
import dev.webhookinbox.intake.OutcomeObserver;
import dev.webhookinbox.intake.Receipt;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/** Remembers what the inbox made of the kit's requests, and which events the current test has stored by any means. */
final class Outcomes implements OutcomeObserver {

    static final String HEADER = "X-Webhook-Tester";

    private final Map<String, Outcome> byMark = new ConcurrentHashMap<>();
    private final Set<Long> stored = ConcurrentHashMap.newKeySet();

    @Override
    public void observe(String provider, UnaryOperator<@Nullable String> headers, Outcome outcome) {
        submitted(outcome.receipts());
        String mark = headers.apply(HEADER);
        if (mark != null) {
            byMark.put(mark, outcome);
        }
    }

    @Override
    public void submitted(List<Receipt> receipts) {
        receipts.stream().filter(receipt -> !receipt.duplicate()).forEach(receipt -> stored.add(receipt.number()));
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
