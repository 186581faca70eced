package dev.webhookinbox.it.combinations;

import static java.util.stream.Collectors.joining;

import dev.webhookinbox.WebhookEvent;
import dev.webhookinbox.WebhookSubmission;
import dev.webhookinbox.WebhookSummary;
import dev.webhookinbox.it.support.App;
import dev.webhookinbox.it.support.Db;
import dev.webhookinbox.it.support.Waiting;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.awaitility.core.ConditionTimeoutException;
import org.springframework.context.LifecycleProcessor;

/** One run of a combination: its database, its instances, and the record of its calls. */
final class Trial {

    static final int EVENTS = 48;
    static final String LEASE = "webhooks.dispatch.lease=5s";

    private static final int CALLS_AT_ONCE = 12;

    private final Combination combination;
    private final Db db;
    private final App.Builder settings;
    private final List<App> instances = new CopyOnWriteArrayList<>();
    private final List<Call> calls = new CopyOnWriteArrayList<>();
    private final Set<String> called = ConcurrentHashMap.newKeySet();
    private final Set<String> struck = ConcurrentHashMap.newKeySet();
    private final Map<String, CompletableFuture<?>> discards = new ConcurrentHashMap<>();
    private final ExecutorService operator = Executors.newSingleThreadExecutor();
    private final AtomicInteger tokens = new AtomicInteger();
    private final AtomicInteger strikes = new AtomicInteger();

    private volatile boolean striking = true;
    private volatile boolean turnPassed;
    private volatile boolean closed;

    Trial(Combination combination) {
        this.combination = combination;
        this.db = combination.database().create();
        this.settings = App.with(combination.values().stream()
                        .flatMap(value -> value.beans().stream())
                        .toArray(Class<?>[]::new))
                .on(db)
                .bean(Trial.class, this)
                .set(
                        LEASE,
                        "spring.main.web-application-type=none",
                        "webhooks.ack-timeout=30s",
                        "webhooks.providers.booqr.event.items=/*",
                        "webhooks.dispatch.transactional-concurrency=" + CALLS_AT_ONCE,
                        // On a busy machine, a healthy call may time out many times.
                        "webhooks.retry.max-attempts=1000",
                        "webhooks.retry.initial-delay=10ms",
                        "webhooks.retry.max-delay=200ms");
    }

    static boolean isTarget(String eventId) {
        return Integer.parseInt(eventId) % 3 != 0;
    }

    static int keyOf(int event) {
        return event % 16;
    }

    /** Runs all events to their end. The inbox is then stopped, so that only a leak still holds a connection. */
    void run() {
        db.jdbc().execute(Writer.TABLE);
        combination.values().forEach(value -> value.setUp(settings, this));
        start();
        String events = IntStream.range(0, EVENTS)
                .mapToObj(n -> "{\"id\":\"%d\",\"type\":\"trial\",\"key\":\"%d\",\"created_at\":%d}"
                        .formatted(n, keyOf(n), 1_700_000_000 + n))
                .collect(joining(",", "[", "]"));
        instance().inbox().submit(WebhookSubmission.of("booqr", events));
        combination.ending().direct(this);
        awaitTheEnd();
        discards.values().forEach(CompletableFuture::join);
        instances.forEach(instance -> instance.bean(LifecycleProcessor.class).stop());
    }

    /** It does not ask the inbox, whose pool may be lending broken connections meanwhile. */
    private void awaitTheEnd() {
        String pending = "webhook_job where state not in ('DONE', 'IGNORED', 'DEAD')";
        try {
            Waiting.patiently()
                    .until(() -> db.count(pending) == 0 && calls.stream().noneMatch(Call::isWriting));
        } catch (ConditionTimeoutException e) {
            throw new AssertionError(
                    "These jobs are pending for good: %s. These calls were never cancelled: %s"
                            .formatted(
                                    db.jdbc().queryForList("select * from " + pending),
                                    calls.stream().filter(Call::isWriting).toList()),
                    e);
        }
    }

    /** One at a time, because each start sets up the JVM's logging anew. */
    void start(String... properties) {
        synchronized (Trial.class) {
            instances.add(settings.set(properties).start());
        }
    }

    void shutDown() {
        instances.remove(0).close();
    }

    /** H2 only notices that an index has lost a row when it deletes that row. */
    void deleteEverything() {
        Stream.of("webhook_job", "webhook_attempt", "webhook_event", "webhook_run", "webhook_lease", "written")
                .forEach(table -> db.jdbc().update("delete from " + table));
    }

    /** Not {@link AutoCloseable}'s, because the first instance to stop would call that on its bean. */
    void end() {
        closed = true;
        operator.shutdown();
        instances.forEach(App::close);
    }

    Call begin(List<WebhookEvent> events, Writer writer) {
        Call call = new Call(this, tokens.incrementAndGet(), events, writer);
        calls.add(call);
        for (int row = 0; row < 3; row++) {
            call.write();
        }
        return call;
    }

    boolean isFirstOfItsEvent(Call call) {
        return called.addAll(call.eventIds());
    }

    /** Returns whether the call has a target that no call has taken before. */
    boolean takeTargetsOf(Call call) {
        return striking
                && struck.addAll(
                        call.eventIds().stream().filter(Trial::isTarget).toList());
    }

    Call.Manner nextManner() {
        Call.Manner[] manners = Call.Manner.values();
        return manners[strikes.getAndIncrement() % manners.length];
    }

    /** Waits until calls of each manner are writing, twice over. */
    void awaitWriters() {
        Waiting.briefly().until(() -> calls.stream().filter(Call::isWriting).count() >= 6);
    }

    void stopStriking() {
        striking = false;
    }

    boolean hasStoppedStriking() {
        return !striking;
    }

    /** From now on, the events are another instance's. */
    void passTheTurn() {
        turnPassed = true;
    }

    boolean hasPassedTheTurn() {
        return turnPassed;
    }

    boolean isClosed() {
        return closed;
    }

    CompletableFuture<?> discardSoon(List<String> ids) {
        CompletableFuture<?> done = CompletableFuture.runAsync(
                () -> ids.forEach(id ->
                        instance().inbox().discard(instance().event(id).summary().number())),
                operator);
        ids.forEach(id -> discards.put(id, done));
        return done;
    }

    boolean wasDiscarded(String id) {
        return discards.containsKey(id);
    }

    /** How many rows another connection sees of each call that has any. */
    Map<Call, Long> committedRows() {
        Map<Call, Long> rows = new LinkedHashMap<>();
        db.jdbc().query("select token, count(*) from written group by token order by token", row -> {
            int token = row.getInt(1);
            rows.put(calls.stream().filter(call -> call.token() == token).findAny().orElseThrow(), row.getLong(2));
        });
        return rows;
    }

    List<WebhookSummary> events() {
        return instance().eventsOf("booqr");
    }

    List<Call> calls() {
        return calls;
    }

    /** The oldest that is still up. */
    App instance() {
        return instances.get(0);
    }

    List<App> instances() {
        return instances;
    }

    Combination combination() {
        return combination;
    }

    Db db() {
        return db;
    }
}
