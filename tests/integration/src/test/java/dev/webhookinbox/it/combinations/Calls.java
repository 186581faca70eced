package dev.webhookinbox.it.combinations;

import static java.util.Objects.requireNonNull;

import dev.webhookinbox.WebhookEvent;
import dev.webhookinbox.it.support.Waiting;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicInteger;

/** The record of a trial's calls, on all of its instances. */
final class Calls {

    private final Trial trial;
    private final Map<Integer, Call> byToken = new ConcurrentHashMap<>();
    private final Set<String> called = ConcurrentHashMap.newKeySet();
    private final Set<String> struck = ConcurrentHashMap.newKeySet();
    private final AtomicInteger tokens = new AtomicInteger();
    private final AtomicInteger strikes = new AtomicInteger();

    Calls(Trial trial) {
        this.trial = trial;
    }

    /** Whether an ending is to strike the event. */
    static boolean isTarget(String eventId) {
        return Integer.parseInt(eventId) % 3 != 0;
    }

    /** Records a new call, and writes its first rows. */
    Call begin(List<WebhookEvent> events, Writer writer) {
        int token = tokens.incrementAndGet();
        Call call = new Call(trial, token, events, writer);
        byToken.put(token, call);
        for (int row = 0; row < 3; row++) {
            call.write();
        }
        return call;
    }

    /** Returns whether the call has an event that no call has taken before. */
    boolean takeEventsOf(Call call) {
        return called.addAll(call.eventIds());
    }

    /** Returns whether the call has a target that no call has taken before. */
    boolean takeTargetsOf(Call call) {
        return struck.addAll(call.eventIds().stream().filter(Calls::isTarget).toList());
    }

    Call.Manner nextManner() {
        Call.Manner[] manners = Call.Manner.values();
        return manners[strikes.getAndIncrement() % manners.length];
    }

    List<Call> all() {
        return List.copyOf(byToken.values());
    }

    List<Call> writing() {
        return all().stream().filter(Call::isWriting).toList();
    }

    /** Waits until calls of each manner are writing, twice over. */
    void awaitWriters() {
        Waiting.briefly().until(() -> writing().size() >= 2 * Call.Manner.values().length);
    }

    /** How many rows another connection sees of each call that has any. */
    Map<Call, Long> committedRows() {
        Map<Call, Long> rows = new LinkedHashMap<>();
        trial.db().jdbc().query("select token, count(*) from written group by token order by token", row -> {
            rows.put(requireNonNull(byToken.get(row.getInt(1))), row.getLong(2));
        });
        return rows;
    }
}
