package dev.webhookinbox.it.faults;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.webhookinbox.it.support.Db;
import dev.webhookinbox.it.support.Instance;
import dev.webhookinbox.it.support.Server;
import dev.webhookinbox.it.support.Waiting;
import java.io.IOException;
import java.time.Duration;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.concurrent.ExecutionException;
import org.assertj.core.api.SoftAssertions;

/** Brings faults about. It never kills the first node, so that whatever leaks there adds up. */
record Saboteur(Server server, Db db, List<Node> nodes, Traffic traffic, Random random, SoftAssertions checks) {

    /** Longer than the inbox takes to give up on such a connection. */
    private static final Duration SILENCE = Duration.ofSeconds(60);

    private static final Duration SKEW = Duration.ofMinutes(10);

    void strike(Fault fault) throws Exception {
        Node anyNode = anyOf(nodes);
        switch (fault) {
            case KILL_INSTANCE -> relaunch();
            case FREEZE_INSTANCE -> freezeInMidCall();
            case SKEW_CLOCK -> skewClock(random.nextBoolean() ? SKEW : SKEW.negated());
            case RESTART_DATABASE -> server.restart();
            case KILL_DATABASE -> server.crash();
            case CUT_CONNECTIONS -> {
                anyNode.link().cut();
                Thread.sleep(random.nextLong(2 * Node.LEASE.toMillis()));
                anyNode.link().restore();
            }
            case SILENCE_CONNECTIONS -> anyNode.link().silenceOpenConnectionsFor(SILENCE);
            case TIME_OUT -> timeOut();
            case OUTAGE -> outage();
            case PAUSE_LISTENER -> pause(anyOf(List.of(Work.Kind.values())));
        }
    }

    private <T> T anyOf(List<T> choices) {
        return choices.get(random.nextInt(choices.size()));
    }

    private Node relaunch(String... properties) throws IOException {
        Node node = nodes.get(1);
        node.instance().relaunch(properties);
        node.instance().awaitStart();
        return node;
    }

    private void skewClock(Duration skew) throws IOException {
        assertThat(relaunch(SkewedClock.PROPERTY + "=" + skew).now())
                .isCloseTo(Instant.now().plus(skew), within(1, ChronoUnit.MINUTES));
        traffic.release(40);
    }

    /** The call goes on after the other instance has taken its event over. */
    private void freezeInMidCall() throws Exception {
        traffic.sendHangingEvents();
        Instance victim = Waiting.patiently()
                .until(() -> nodes.stream().filter(Node::hasHangingCall).findFirst(), Optional::isPresent)
                .orElseThrow()
                .instance();
        victim.signal("STOP");
        Thread.sleep(Node.LEASE.multipliedBy(2).toMillis());
        victim.signal("CONT");
    }

    private void timeOut() {
        String timeouts = "webhook_attempt where error like '%did not end within its timeout%'";
        long before = db.count(timeouts);
        traffic.sendHangingEvents();
        Waiting.patiently().alias("a listener times out").until(() -> db.count(timeouts) > before);
    }

    /** It lasts until a breaker is open on each instance, and for a few probes more. */
    private void outage() throws InterruptedException {
        String openBreakers = "webhook_run where event_seq = 0";
        nodes.forEach(node -> node.command("/outage/true"));
        traffic.release(200);
        Waiting.patiently().alias("the breakers open").until(() -> db.count(openBreakers) >= nodes.size());
        Thread.sleep(2000);
        nodes.forEach(node -> node.command("/outage/false"));
        Waiting.patiently().alias("the breakers close").until(() -> db.count(openBreakers) == 0);
    }

    /** One instance is told to pause, and the other to resume. */
    private void pause(Work.Kind kind) throws InterruptedException, ExecutionException {
        nodes.get(0).command("/pause/" + kind.id());
        int first = traffic.nextSerial();
        traffic.release(40);
        traffic.awaitAcknowledged(first + 40);
        Thread.sleep(2000);
        checks.assertThat(db
                        .jdbc()
                        .queryForList(
                                "select serial_number from outcome where serial_number >= ?", Integer.class, first)
                        .stream()
                        .filter(serial -> Work.Kind.of(serial) == kind)
                        .count())
                .as("events that ran while %s was paused", kind)
                .isZero();
        nodes.get(1).command("/resume/" + kind.id());
    }
}
