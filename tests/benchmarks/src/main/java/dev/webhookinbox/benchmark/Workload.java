package dev.webhookinbox.benchmark;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.springframework.util.Assert;

/** What happens in a round, and which figure comes of it. */
enum Workload {
    LIVE(Arrival.LIVE, false, 0),
    LIVE_KEYS(Arrival.LIVE, true, 0),
    LIVE_TENANT(Arrival.LIVE, false, 1),
    LIVE_TENANTS(Arrival.LIVE, false, 10_000),
    BACKLOG(Arrival.WRITTEN, false, 0),
    BACKLOG_KEYS(Arrival.WRITTEN, true, 0),
    PAUSED(Arrival.PAUSED, false, 0),
    PAUSED_KEYS(Arrival.PAUSED, true, 0),
    PAUSED_TENANT(Arrival.PAUSED, false, 1),
    PAUSED_TENANTS(Arrival.PAUSED, false, 10_000),
    QUIET_TENANT(Arrival.BESIDE_A_BACKLOG, false, 1),
    ANSWER(Arrival.STEADY, false, 0),
    IDLE(Arrival.IDLE, false, 0);

    static final String THROUGHPUT = "Events a second";

    private static final int STEADY_RATE = 1000;

    private final Arrival arrival;
    private final boolean keyForEachEvent;
    private final int tenants;

    Workload(Arrival arrival, boolean keyForEachEvent, int tenants) {
        this.arrival = arrival;
        this.keyForEachEvent = keyForEachEvent;
        this.tenants = tenants;
    }

    static Workload named(String name) {
        return Stream.of(values())
                .filter(workload -> workload.toString().equals(name))
                .findFirst()
                .orElseThrow(() ->
                        new IllegalArgumentException("'" + name + "' is none of the workloads " + List.of(values())));
    }

    String unit() {
        return switch (arrival) {
            case LIVE, WRITTEN, PAUSED -> THROUGHPUT;
            case BESIDE_A_BACKLOG -> "99th percentile of ms from a quiet tenant's request to listener start";
            case STEADY -> "99th percentile of ms to answer, at %,d events a second".formatted(STEADY_RATE);
            case IDLE -> "Median ms from request to listener start, when idle";
        };
    }

    boolean needsStarter() {
        return keyForEachEvent || tenants > 0 || arrival == Arrival.WRITTEN || arrival == Arrival.PAUSED;
    }

    /** What the receiver needs for it, beside its own profile. */
    List<String> profiles() {
        List<String> profiles = new ArrayList<>();
        if (keyForEachEvent) {
            profiles.add("keys");
        }
        if (tenants > 0) {
            profiles.add("tenants");
        }
        if (arrival == Arrival.BESIDE_A_BACKLOG) {
            profiles.add("slow");
        }
        return profiles;
    }

    /** The workload that runs the same code without waiting. */
    Workload warmUp() {
        return switch (arrival) {
            case LIVE, WRITTEN, PAUSED -> this;
            case BESIDE_A_BACKLOG -> LIVE_TENANT;
            case STEADY, IDLE -> LIVE;
        };
    }

    /** Runs one round from empty tables. */
    Sample measure(Contender<?> contender, int events) throws Exception {
        contender.tables().empty();
        Sample sample = switch (arrival) {
            case LIVE -> contender.throughput(Requests.of(events, tenants));
            case WRITTEN -> {
                contender.tables().fill(events, "READY", keyForEachEvent ? events : 0);
                yield contender.drain(events);
            }
            case PAUSED -> paused(contender, events);
            case BESIDE_A_BACKLOG -> QuietTenants.measure(contender, events);
            case STEADY -> contender.timeToAnswer(events, STEADY_RATE);
            case IDLE -> idle(contender);
        };
        if (keyForEachEvent) {
            contender.tables().checkDistinct("ordering_key", "webhook_job", events);
        }
        if (tenants > 0 && arrival != Arrival.BESIDE_A_BACKLOG) {
            contender.tables().checkDistinct("tenant", "webhook_event", Math.min(events, tenants));
        }
        return sample;
    }

    private Sample paused(Contender<?> contender, int events) throws Exception {
        Tables tables = contender.tables();
        tables.pauseListener();
        contender.post(Requests.of(events, tenants), 0);
        Assert.state(tables.effectsBegun() == 0, "The listener ran while it was paused");
        tables.resumeListener();
        return contender.drain(events);
    }

    private static Sample idle(Contender<?> contender) throws Exception {
        int events = 101;
        List<byte[]> requests = Requests.of(events, 0);
        Cpu before = contender.cpu();
        Load load = contender.post(requests, 25);
        Cpu cpu = contender.finish(events, before);
        List<Long> starts = contender.tables().starts();
        return new Sample(
                Rounds.median(IntStream.range(0, starts.size())
                        .mapToObj(i -> (starts.get(i) - load.sentMicros(i)) / 1e3)
                        .toList()),
                cpu);
    }

    @Override
    public String toString() {
        return name().toLowerCase(Locale.ROOT).replace('_', '-');
    }

    private enum Arrival {
        /** Through HTTP, as fast as they are answered. */
        LIVE,
        /** Straight into the tables. */
        WRITTEN,
        /** Through HTTP, while the listener is paused. */
        PAUSED,
        BESIDE_A_BACKLOG,
        STEADY,
        IDLE
    }
}
