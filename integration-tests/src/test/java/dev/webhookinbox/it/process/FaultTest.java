package dev.webhookinbox.it.process;

import static org.assertj.core.api.Assertions.assertThat;

import dev.webhookinbox.it.support.App;
import dev.webhookinbox.it.support.Db;
import dev.webhookinbox.it.support.Instance;
import dev.webhookinbox.it.support.Sender;
import dev.webhookinbox.it.support.Server;
import dev.webhookinbox.it.support.Waiting;
import java.io.UncheckedIOException;
import java.net.http.HttpRequest;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Stream;
import org.junit.jupiter.api.Named;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * Two instances take events, each sent twice, while they are killed and paused and their database is restarted. None
 * that was acknowledged may be lost, and no effect doubled. {@code -Dfaults.events} and {@code -Dfaults.seed} set the
 * size and the schedule.
 */
class FaultTest {

    private static final int EVENTS = Integer.getInteger("faults.events", 600);
    private static final long SEED = Long.getLong("faults.seed", 1);
    private static final int EVENTS_PER_CYCLE = 2000;
    private static final Duration LEASE = Duration.ofSeconds(2);

    private final Random random = new Random(SEED);
    private final Semaphore released = new Semaphore(0);
    private final AtomicInteger acknowledged = new AtomicInteger();

    static Stream<Named<Server>> servers() {
        return Stream.of(Named.of("PostgreSQL", new Server.Postgres()), Named.of("MariaDB", new Server.Maria()));
    }

    @ParameterizedTest
    @MethodSource("servers")
    void losesNothingAndDoublesNothing(Server server) throws Exception {
        Db db = server.started().create("faults").withEffects();
        App.Builder settings = App.with()
                .on(db)
                .set(
                        "webhooks.dispatch.lease=" + LEASE,
                        "webhooks.ack-timeout=2s",
                        "webhooks.retry.initial-delay=100ms",
                        "webhooks.retry.max-delay=2s");
        try (Instance one = new Instance(settings);
                Instance two = new Instance(settings)) {
            List<Instance> instances = List.of(one.awaitStart(), two.awaitStart());
            CompletableFuture<List<Boolean>> sending =
                    CompletableFuture.supplyAsync(() -> Waiting.inParallel(16, 2 * EVENTS, n -> deliver(n, instances)));

            List<Fault> faults = schedule();
            for (Fault fault : faults) {
                int share = 2 * EVENTS / (faults.size() + 1);
                int midway = acknowledged.get() + share / 2;
                released.release(share);
                Waiting.patiently().pollInterval(Duration.ofMillis(5)).until(() -> acknowledged.get() >= midway);
                strike(fault, instances.get(random.nextInt(2)), server);
            }
            released.release(2 * EVENTS);
            assertThat(sending.get(10, TimeUnit.MINUTES)).containsOnly(true);

            Waiting.patiently().until(() -> db.count("webhook_job where state in ('READY', 'CLAIMED')") == 0);
            // A listener that was paused may still be about to commit.
            for (Instance instance : instances) {
                instance.signal("TERM");
                Waiting.patiently().until(() -> !instance.isAlive());
            }
            int expected = EVENTS + Collections.frequency(faults, Fault.PAUSE);
            long effects = db.count("effect");
            long distinct = db.count("(select distinct event_id from effect) each_once");
            System.out.printf(
                    "%d events, faults %s: %d lost, %d doubled%n",
                    expected, faults, expected - distinct, effects - distinct);
            assertThat(expected - distinct).as("acknowledged events lost").isZero();
            assertThat(effects - distinct).as("effects doubled").isZero();
            assertThat(db.count("webhook_job where takeovers > 0"))
                    .as("jobs that the faults caught in mid-flight")
                    .isPositive();
        }
    }

    private List<Fault> schedule() {
        List<Fault> faults = new ArrayList<>();
        for (int cycle = 0; cycle < Math.max(1, EVENTS / EVENTS_PER_CYCLE); cycle++) {
            faults.addAll(List.of(Fault.values()));
        }
        Collections.shuffle(faults, random);
        return faults;
    }

    private void strike(Fault fault, Instance instance, Server server) throws Exception {
        switch (fault) {
            case KILL -> {
                instance.relaunch();
                instance.awaitStart();
            }
            case PAUSE -> {
                // Stopped in the middle of a listener, which goes on after the other instance has done its event.
                String id = "paused-" + random.nextLong();
                Waiting.patiently()
                        .ignoreExceptions()
                        .until(() -> instance.sender()
                                        .booqr(Sender.event(id, "work.slowly"))
                                        .statusCode()
                                == 200);
                Thread.sleep(200);
                instance.signal("STOP");
                Thread.sleep(LEASE.multipliedBy(3).toMillis());
                instance.signal("CONT");
            }
            case RESTART_DATABASE -> server.restart();
        }
    }

    /** As a provider does: the same event again, at any instance, until one says 200. */
    private boolean deliver(int delivery, List<Instance> instances) throws InterruptedException {
        released.acquire();
        String body = Sender.event("evt_" + delivery / 2, "work.briefly");
        for (int attempt = 0; attempt < 2000; attempt++) {
            Sender sender =
                    instances.get((delivery / 2 + delivery + attempt) % 2).sender();
            try {
                int status = sender.send(
                                sender.request("/webhooks/booqr", "X-BOOQR-Signature", Sender.hmac(App.SECRET, body))
                                        .timeout(Duration.ofSeconds(3))
                                        .POST(HttpRequest.BodyPublishers.ofString(body)))
                        .statusCode();
                if (status != 503) {
                    acknowledged.incrementAndGet();
                    return status == 200;
                }
            } catch (UncheckedIOException unreachable) {
                // Tried again below.
            }
            Thread.sleep(50);
        }
        return false;
    }

    private enum Fault {
        KILL,
        PAUSE,
        RESTART_DATABASE
    }
}
