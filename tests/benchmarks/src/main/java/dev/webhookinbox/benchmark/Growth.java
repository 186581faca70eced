package dev.webhookinbox.benchmark;

import static java.util.Objects.requireNonNull;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * The starter beside itself, with larger tables, longer backlogs and a few ordering keys. The targets for tables and
 * backlogs are the ratios that 0.2.0 reached, up to 1.
 */
record Growth(Size size) {

    void stored() throws Exception {
        try (Postgres postgres = new Postgres();
                Contender<PostgresTables> few = postgres.start(Setup.of("starter"), size.warmUp());
                Contender<PostgresTables> many = postgres.start(Setup.of("starter"), size.warmUp())) {
            Map<Integer, Contender<PostgresTables>> byStored = Map.of(100_000, few, 1_000_000, many);
            byStored.forEach((stored, contender) -> {
                contender.tables().empty();
                contender.tables().fill(stored, "DONE", 0);
            });
            Rounds.of(
                            size.rounds(),
                            "Events a second, by finished events stored",
                            List.of(100_000, 1_000_000),
                            stored -> {
                                Contender<PostgresTables> contender = requireNonNull(byStored.get(stored));
                                contender.tables().trimTo(stored);
                                return contender
                                        .throughput(Requests.of(size.events(), 0))
                                        .figure();
                            })
                    .expectAtLeast(1_000_000, 0.94, 100_000);
        }
    }

    void backlog() throws Exception {
        try (Postgres postgres = new Postgres();
                Contender<PostgresTables> starter = postgres.start(Setup.of("starter+-Xmx256m"), size.warmUp())) {
            PostgresTables tables = starter.tables();
            Rounds.of(
                            size.rounds(),
                            "Events a second drained on a 256 MB heap, by backlog",
                            List.of(25_000, 250_000),
                            backlog -> {
                                tables.empty();
                                tables.fill(backlog, "READY", 0);
                                return starter.drain(backlog).figure();
                            })
                    .expectAtLeast(250_000, 1, 25_000);
        }
    }

    void ordered() throws Exception {
        Backlog unordered = new Backlog(12_000, 0);
        Backlog few = new Backlog(12_000, 3);
        Backlog many = new Backlog(120_000, 3);
        Backlog each = new Backlog(12_000, 12_000);
        try (Postgres postgres = new Postgres();
                Contender<PostgresTables> starter = postgres.start(Setup.of("starter"), size.warmUp())) {
            PostgresTables tables = starter.tables();
            Map<Backlog, Double> statements = new LinkedHashMap<>();
            Rounds<Backlog> rates = Rounds.of(
                    size.rounds(),
                    "Events a second drained, by backlog and ordering keys",
                    List.of(unordered, few, many, each),
                    backlog -> {
                        tables.empty();
                        tables.fill(backlog.events(), "READY", backlog.keys());
                        double rate = starter.drain(backlog.events()).figure();
                        statements.put(backlog, tables.statements() / backlog.events());
                        if (backlog.keys() > 0) {
                            tables.checkOrder(backlog.keys());
                        }
                        return rate;
                    });
            rates.expectAtLeast(few, 0.5, unordered);
            rates.expectAtLeast(many, 0.9, few);
            rates.compare(each, unordered);
            statements.forEach((backlog, count) ->
                    System.out.printf("  %s: %.2f statements an event, beside the effect%n", backlog, count));
        }
    }

    /** PostgreSQL keeps the plans that it has made for a table that was analysed while it was tiny. */
    void young() throws Exception {
        try (Postgres postgres = new Postgres();
                Contender<PostgresTables> starter = postgres.start(Setup.of("starter"), size.warmUp())) {
            PostgresTables tables = starter.tables();
            Rounds.of(
                            size.rounds(),
                            "Events a second in a burst of 30,000, by the table's past",
                            List.of("usual", "young"),
                            past -> {
                                tables.empty();
                                if (past.equals("young")) {
                                    starter.throughput(Requests.of(60, 0));
                                    tables.analyse();
                                    tables.forgetEffects();
                                    starter.throughput(Requests.of(80, 0));
                                    tables.forgetEffects();
                                }
                                return starter.throughput(Requests.of(30_000, 0))
                                        .figure();
                            })
                    .expectAtLeast("young", 1, "usual");
        }
    }

    private record Backlog(int events, int keys) {

        @Override
        public String toString() {
            return events + (keys == 0 ? " unordered" : " on " + keys + " keys");
        }
    }
}
