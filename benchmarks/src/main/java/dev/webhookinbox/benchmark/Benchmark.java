package dev.webhookinbox.benchmark;

import static java.util.Objects.requireNonNull;

import dev.webhookinbox.it.support.Db;
import dev.webhookinbox.it.support.Server;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/** Runs the parts that its argument names: {@code compare}, {@code stored}, {@code backlog}, {@code ordered}, {@code young}, {@code views} or {@code all}. */
public final class Benchmark {

    private static final int EVENTS = 40_000;
    private static final String HEAP = "1g";

    private Benchmark() {}

    public static void main(String[] args) throws Exception {
        String parts =
                args.length == 0 || args[0].equals("all") ? "compare,stored,backlog,ordered,young,views" : args[0];
        try (Postgres postgres = new Postgres()) {
            for (String part : parts.split(",", -1)) {
                switch (part) {
                    case "compare" -> compare(postgres);
                    case "stored" -> stored(postgres);
                    case "backlog" -> backlog(postgres);
                    case "ordered" -> ordered(postgres);
                    case "young" -> young(postgres);
                    case "views" -> views(postgres);
                    default ->
                        throw new IllegalArgumentException(
                                "'" + part + "' is not compare, stored, backlog, ordered, young, views or all");
                }
            }
        }
    }

    private static void compare(Postgres postgres) throws Exception {
        try (Contender bare = new Contender(postgres, "bare", HEAP);
                Contender byHand = new Contender(postgres, "hand-written", HEAP);
                Contender scheduler = new Contender(postgres, "db-scheduler", HEAP);
                Contender starter = new Contender(postgres, "starter", HEAP);
                Contender batch = new Contender(postgres, "starter-batch", HEAP)) {
            Map<Contender, String> costs = new LinkedHashMap<>();
            Rounds<Contender> rates = Rounds.of(
                    "Events a second, from request to effect",
                    List.of(bare, byHand, scheduler, starter, batch),
                    contender -> {
                        Tables tables = contender.tables();
                        tables.empty();
                        double rate = contender.throughput(EVENTS);
                        costs.put(
                                contender,
                                "%.2f statements and %.0f bytes"
                                        .formatted(tables.statements() / EVENTS, tables.bytes() / EVENTS));
                        return rate;
                    });
            rates.expectAtLeast(starter, 1.25, byHand);
            rates.expectAtLeast(starter, 1.5, scheduler);
            rates.expectAtLeast(batch, 2.5, byHand);
            costs.forEach(
                    (contender, cost) -> System.out.printf("  %s: %s an event, beside the effect%n", contender, cost));
            latencies(byHand, starter, 0.8 * rates.median(byHand));
        }
    }

    private static void latencies(Contender byHand, Contender starter, double perSecond) throws Exception {
        Rounds.of(
                        "99th percentile of ms to answer, at %.0f events a second".formatted(perSecond),
                        List.of(byHand, starter),
                        contender -> {
                            contender.tables().empty();
                            return contender
                                    .send((int) (10 * perSecond), perSecond)
                                    .answerMillis(0.99);
                        })
                .expectAtMost(starter, 1, byHand);
        Rounds.of("Median ms from request to listener start, when idle", List.of(byHand, starter), contender -> {
                    contender.tables().empty();
                    Load load = contender.send(101, 25);
                    List<Long> starts = contender.tables().starts();
                    return Rounds.median(IntStream.range(0, starts.size())
                            .mapToObj(i -> (starts.get(i) - load.sentMicros(i)) / 1e3)
                            .toList());
                })
                .expectAtMost(starter, 1.5, byHand);
    }

    private static void stored(Postgres postgres) throws Exception {
        try (Contender few = new Contender(postgres, "starter", HEAP);
                Contender many = new Contender(postgres, "starter", HEAP)) {
            Map<Integer, Contender> byStored = Map.of(100_000, few, 1_000_000, many);
            byStored.forEach((stored, contender) -> {
                contender.tables().empty();
                contender.tables().fill(stored, "DONE");
            });
            Rounds.of("Events a second, by finished events stored", List.of(100_000, 1_000_000), stored -> {
                        Contender contender = requireNonNull(byStored.get(stored));
                        contender.tables().trimTo(stored);
                        return contender.throughput(EVENTS);
                    })
                    .expectAtLeast(1_000_000, 0.9, 100_000);
        }
    }

    private static void backlog(Postgres postgres) throws Exception {
        try (Contender starter = new Contender(postgres, "starter", "256m")) {
            Tables tables = starter.tables();
            Rounds.of("Events a second drained on a 256 MB heap, by backlog", List.of(50_000, 500_000), backlog -> {
                        tables.empty();
                        tables.fill(backlog, "READY");
                        tables.awaitEffects(backlog);
                        return backlog / (tables.effectTime("max") - tables.effectTime("min"));
                    })
                    .expectAtLeast(500_000, 0.9, 50_000);
        }
    }

    private static void ordered(Postgres postgres) throws Exception {
        Backlog unordered = new Backlog(12_000, 0);
        Backlog few = new Backlog(12_000, 3);
        Backlog many = new Backlog(120_000, 3);
        try (Contender starter = new Contender(postgres, "starter", HEAP)) {
            Tables tables = starter.tables();
            Map<Backlog, Double> statements = new LinkedHashMap<>();
            Rounds<Backlog> rates = Rounds.of(
                    "Events a second drained, by backlog and ordering keys",
                    List.of(unordered, few, many, new Backlog(12_000, 12_000)),
                    backlog -> {
                        tables.empty();
                        tables.fill(backlog.events(), "READY", backlog.keys());
                        tables.awaitEffects(backlog.events());
                        statements.put(backlog, tables.statements() / backlog.events());
                        if (backlog.keys() > 0) {
                            tables.checkOrder(backlog.keys());
                        }
                        return backlog.events() / (tables.effectTime("max") - tables.effectTime("min"));
                    });
            rates.expectAtLeast(few, 0.5, unordered);
            rates.expectAtLeast(many, 0.9, few);
            statements.forEach((backlog, each) ->
                    System.out.printf("  %s: %.2f statements an event, beside the effect%n", backlog, each));
        }
    }

    /** PostgreSQL keeps the plans that it has made for a table that was analysed while it was tiny. */
    private static void young(Postgres postgres) throws Exception {
        try (Contender starter = new Contender(postgres, "starter", HEAP)) {
            Tables tables = starter.tables();
            Rounds.of("Events a second in a burst of 30,000, by the table's past", List.of("usual", "young"), past -> {
                        tables.empty();
                        if (past.equals("young")) {
                            starter.send(60, 0);
                            tables.analyse();
                            tables.forgetEffects();
                            starter.send(80, 0);
                            tables.forgetEffects();
                        }
                        return starter.throughput(30_000);
                    })
                    .expectAtLeast("young", 0.9, "usual");
        }
    }

    private static void views(Postgres postgres) {
        ViewTimes.measure("PostgreSQL", postgres.createDatabase(), "postgres");
        try (Server mysql = new Server.MySql().started()) {
            Db db = mysql.create("views");
            db.jdbc().execute("set global innodb_buffer_pool_size = 1073741824");
            ViewTimes.measure("MySQL", db.url(), db.user());
        }
    }

    private record Backlog(int events, int keys) {

        @Override
        public String toString() {
            return events + (keys == 0 ? " unordered" : " on " + keys + " keys");
        }
    }
}
