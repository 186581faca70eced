package dev.webhookinbox.it.faults;

import static org.assertj.core.api.SoftAssertions.assertSoftly;

import dev.webhookinbox.it.support.Db;
import dev.webhookinbox.it.support.Server;
import dev.webhookinbox.it.support.Waiting;
import java.time.Duration;
import java.time.LocalTime;
import java.time.ZoneOffset;
import java.util.List;
import java.util.Random;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutionException;
import org.assertj.core.api.SoftAssertions;
import org.assertj.core.api.junit.jupiter.SoftAssertionsExtension;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;

/**
 * Two instances take events under every {@link Fault}. {@code -Dfaults.events}, {@code -Dfaults.count} and {@code
 * -Dfaults.seed} set the size and the schedule.
 */
@ExtendWith(SoftAssertionsExtension.class)
@Tag("slow")
class FaultTest {

    private static final int EVENTS = Integer.getInteger("faults.events", 3000);
    private static final int FAULTS = Integer.getInteger("faults.count", Fault.values().length);
    private static final long SEED = Long.getLong("faults.seed", 1);

    /** Caches fill, and classes are loaded for the first failure of each kind. */
    private static final int SPARE_MEGABYTES = 10;

    private static final int SPARE_THREADS = 2;
    private static final int POOL_SIZE = 10;

    @Test
    void onPostgres(SoftAssertions checks) throws Exception {
        run(new Server.Postgres(), checks);
    }

    @Test
    void onMySql(SoftAssertions checks) throws Exception {
        run(Server.MySql.canRun() ? new Server.MySql() : new Server.Maria(), checks);
    }

    private static void run(Server server, SoftAssertions checks) throws Exception {
        Db db = server.started().create("faults");
        Workers.createTable(db);
        try (server;
                Node survivor = Node.on(db);
                Node other = Node.on(db);
                Traffic traffic = new Traffic(List.of(survivor, other))) {
            List<Node> nodes = List.of(survivor, other);
            nodes.forEach(node -> node.instance().awaitStart());
            int share = Math.max(1, EVENTS / (FAULTS + 1));
            traffic.release(EVENTS - FAULTS * share);
            drain(traffic, db);
            Node.Footprint before = survivor.footprint();
            System.out.printf("Before the faults: %s%n", before);

            Random random = new Random(SEED);
            Saboteur saboteur = new Saboteur(server, db, nodes, traffic, random, checks);
            for (Fault fault : Fault.schedule(FAULTS, random)) {
                int first = traffic.nextSerial();
                traffic.release(share);
                // Under way, and with enough left to keep the senders busy during a long fault.
                traffic.awaitAcknowledged(first + Math.min(share / 2, Traffic.SENDERS));
                traffic.awaitAllBut(2 * share);
                saboteur.strike(fault);
                System.out.printf(
                        "%tT %s at event %d: %s%n",
                        LocalTime.now(ZoneOffset.UTC), fault, traffic.nextSerial(), survivor.footprint());
            }
            drain(traffic, db);

            checks.assertThatCode(() -> awaitAsBefore(survivor, before)).doesNotThrowAnyException();
            // A listener that was frozen may still be about to commit.
            for (Node node : nodes) {
                node.instance().signal("TERM");
            }
            Waiting.patiently()
                    .until(() ->
                            nodes.stream().noneMatch(node -> node.instance().isAlive()));
            Audit audit = Audit.of(db, traffic.nextSerial());
            long takenOver = db.count("webhook_job where takeovers > 0");
            System.out.printf(
                    "%d events, %d faults, %d jobs taken over: %s%n", traffic.nextSerial(), FAULTS, takenOver, audit);
            checks.assertThat(audit).isEqualTo(Audit.FLAWLESS);
            checks.assertThat(takenOver)
                    .as("jobs that the faults caught in mid-flight")
                    .isPositive();
            checks.assertThat(db.count("outcome where tenant is not null and place > 0"))
                    .as("tenants' events that followed another in a shared transaction")
                    .isPositive();
        }
    }

    /** A long backlog may take its time, for as long as it shrinks. */
    private static void drain(Traffic traffic, Db db) throws InterruptedException, ExecutionException {
        traffic.awaitAllBut(0);
        Callable<Long> pending =
                () -> db.count("webhook_job where lane <> '' and state in ('READY', 'CLAIMED', 'PARKED')");
        for (long left = Long.MAX_VALUE; left > 0; ) {
            long last = left;
            left = Waiting.patiently()
                    .alias("the backlog shrinks")
                    .pollDelay(Duration.ofSeconds(1))
                    .until(pending, now -> now < last);
        }
    }

    private static void awaitAsBefore(Node node, Node.Footprint before) {
        Waiting.patiently()
                .atMost(Duration.ofSeconds(90))
                .pollInterval(Duration.ofSeconds(1))
                .untilAsserted(() -> {
                    Node.Footprint now = node.footprint();
                    assertSoftly(flat -> {
                        flat.assertThat(now.heapMegabytes())
                                .as("heap")
                                .isLessThanOrEqualTo(before.heapMegabytes() + SPARE_MEGABYTES);
                        flat.assertThat(now.threads())
                                .as("threads")
                                .isLessThanOrEqualTo(before.threads() + SPARE_THREADS);
                        flat.assertThat(now.connections()).as("connections").isLessThanOrEqualTo(POOL_SIZE);
                        flat.assertThat(now.borrowedConnections())
                                .as("borrowed connections")
                                .isZero();
                    });
                    System.out.printf("After the faults: %s%n", now);
                });
    }
}
