package dev.webhookinbox.it.combinations;

import static java.util.stream.Collectors.joining;

import dev.webhookinbox.WebhookSubmission;
import dev.webhookinbox.WebhookSummary;
import dev.webhookinbox.it.support.App;
import dev.webhookinbox.it.support.Db;
import dev.webhookinbox.it.support.Waiting;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.awaitility.core.ConditionTimeoutException;
import org.springframework.context.LifecycleProcessor;

/** One run of a combination: its database and its instances. */
final class Trial {

    static final int EVENTS = 48;
    static final String LEASE = "webhooks.dispatch.lease=5s";

    private static final int CALLS_AT_ONCE = 12;

    private final Combination combination;
    private final Db db;
    private final App.Builder settings;
    private final List<App> instances = new CopyOnWriteArrayList<>();
    private final Calls calls = new Calls(this);
    private final Map<String, CompletableFuture<?>> discards = new ConcurrentHashMap<>();
    private final ExecutorService operator = Executors.newSingleThreadExecutor();

    private volatile Stage stage = Stage.STRIKING;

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

    static int keyOf(int event) {
        return event % 16;
    }

    /** One delivery of those events whose numbers pass the test. */
    static WebhookSubmission submission(IntPredicate included) {
        return WebhookSubmission.of(
                "booqr",
                IntStream.range(0, EVENTS)
                        .filter(included)
                        .mapToObj(n -> "{\"id\":\"%d\",\"type\":\"trial\",\"key\":\"%d\",\"created_at\":%d}"
                                .formatted(n, keyOf(n), 1_700_000_000 + n))
                        .collect(joining(",", "[", "]")));
    }

    /** Runs all events to their end. The inbox is then stopped, so that only a leak still holds a connection. */
    void run() {
        db.jdbc().execute(Writer.TABLE);
        combination.values().forEach(value -> value.setUp(settings, this));
        start();
        combination.scheduling().submitEvents(this);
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
                    .until(() -> db.count(pending) == 0 && calls.writing().isEmpty());
        } catch (ConditionTimeoutException e) {
            throw new AssertionError(
                    "These jobs are pending for good: %s. These calls were never cancelled: %s"
                            .formatted(db.jdbc().queryForList("select * from " + pending), calls.writing()),
                    e);
        }
    }

    /** Instances start one at a time, because each sets up the JVM's logging anew. */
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

    /** A trial is not {@link AutoCloseable}, because it is a bean, and the first instance to stop would close it. */
    void end() {
        reach(Stage.OVER);
        operator.shutdown();
        instances.forEach(App::close);
    }

    void reach(Stage next) {
        stage = next;
    }

    boolean hasReached(Stage wanted) {
        return stage.compareTo(wanted) >= 0;
    }

    CompletableFuture<?> discardSoon(List<String> ids) {
        CompletableFuture<?> done = CompletableFuture.runAsync(
                () -> ids.forEach(id -> instance()
                        .inbox()
                        .discard(instance().event(id).summary().number())),
                operator);
        ids.forEach(id -> discards.put(id, done));
        return done;
    }

    boolean wasDiscarded(String id) {
        return discards.containsKey(id);
    }

    List<WebhookSummary> events() {
        return instance().eventsOf("booqr");
    }

    Calls calls() {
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
