package dev.webhookinbox.benchmark;

import static java.util.Objects.requireNonNull;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** The starter beside itself, with larger tables, longer backlogs and ordering keys. */
record Growth(Postgres postgres) {

    private static final int ROUNDS = 3;

    void stored() throws Exception {
        try (Contender<PostgresTables> few = postgres.start("starter");
                Contender<PostgresTables> many = postgres.start("starter")) {
            Map<Integer, Contender<PostgresTables>> byStored = Map.of(100_000, few, 1_000_000, many);
            byStored.forEach((stored, contender) -> {
                contender.tables().empty();
                contender.tables().fill(stored, "DONE");
            });
            Rounds.of(ROUNDS, "Events a second, by finished events stored", List.of(100_000, 1_000_000), stored -> {
                        Contender<PostgresTables> contender = requireNonNull(byStored.get(stored));
                        contender.tables().trimTo(stored);
                        return contender.throughput(Comparisons.EVENTS);
                    })
                    .expectAtLeast(1_000_000, 0.9, 100_000);
        }
    }

    void backlog() throws Exception {
        try (Contender<PostgresTables> starter = postgres.start("starter", "256m")) {
            PostgresTables tables = starter.tables();
            Rounds.of(
                            ROUNDS,
                            "Events a second drained on a 256 MB heap, by backlog",
                            List.of(25_000, 250_000),
                            backlog -> {
                                tables.empty();
                                tables.fill(backlog, "READY");
                                tables.awaitEffects(backlog);
                                return backlog / (tables.effectTime("max") - tables.effectTime("min"));
                            })
                    .expectAtLeast(250_000, 0.9, 25_000);
        }
    }

    void ordered() throws Exception {
        Backlog unordered = new Backlog(12_000, 0);
        Backlog few = new Backlog(12_000, 3);
        Backlog many = new Backlog(120_000, 3);
        try (Contender<PostgresTables> starter = postgres.start("starter")) {
            PostgresTables tables = starter.tables();
            Map<Backlog, Double> statements = new LinkedHashMap<>();
            Rounds<Backlog> rates = Rounds.of(
                    ROUNDS,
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
    void young() throws Exception {
        try (Contender<PostgresTables> starter = postgres.start("starter")) {
            PostgresTables tables = starter.tables();
            Rounds.of(
                            ROUNDS,
                            "Events a second in a burst of 30,000, by the table's past",
                            List.of("usual", "young"),
                            past -> {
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

    private record Backlog(int events, int keys) {

        @Override
        public String toString() {
            return events + (keys == 0 ? " unordered" : " on " + keys + " keys");
        }
    }
}
