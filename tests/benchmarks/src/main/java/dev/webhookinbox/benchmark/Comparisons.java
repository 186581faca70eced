package dev.webhookinbox.benchmark;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;

/** The starter beside other receivers, and beside itself with other settings and senders. */
record Comparisons(Size size) {

    /** The targets for the batch listener and the latencies are the ratios that 0.2.0 reached. */
    void onPostgres() throws Exception {
        try (Postgres postgres = new Postgres();
                Contender<PostgresTables> bare = start(postgres, "bare");
                Contender<PostgresTables> byHand = start(postgres, "hand-written");
                Contender<PostgresTables> scheduler = start(postgres, "db-scheduler");
                Contender<PostgresTables> starter = start(postgres, "starter");
                Contender<PostgresTables> webflux = start(postgres, "starter-webflux");
                Contender<PostgresTables> batch = start(postgres, "starter-batch")) {
            Map<Contender<PostgresTables>, List<Cost>> costs = new LinkedHashMap<>();
            Rounds<Contender<PostgresTables>> rates = Rounds.of(
                    size.rounds(),
                    Workload.THROUGHPUT + ", from request to effect",
                    List.of(bare, byHand, scheduler, starter, webflux, batch),
                    contender -> {
                        double rate = contender.measure(size.events()).figure();
                        costs.computeIfAbsent(contender, first -> new ArrayList<>())
                                .add(Cost.in(contender.tables(), size.events()));
                        return rate;
                    });
            rates.expectAtLeast(starter, 1.5, byHand);
            rates.compare(starter, scheduler);
            rates.expectAtLeast(batch, 3.83, byHand);
            rates.expectAtLeast(webflux, 0.9, starter);
            costs.forEach((contender, rounds) -> System.out.printf(
                    "  %s: %.2f statements beside the effect, %.0f bytes and %.0f live bytes an event%n",
                    contender,
                    Cost.median(rounds, Cost::statements),
                    Cost.median(rounds, Cost::bytes),
                    Cost.median(rounds, Cost::liveBytes)));
            latencies(byHand, starter, 0.8 * rates.median(byHand));
        }
    }

    private Contender<PostgresTables> start(Postgres postgres, String profile) throws Exception {
        return postgres.start(Setup.of(profile), size.warmUp());
    }

    private void latencies(Contender<PostgresTables> byHand, Contender<PostgresTables> starter, double perSecond)
            throws Exception {
        Rounds.of(
                        size.rounds(),
                        "99th percentile of ms to answer, at %.0f events a second".formatted(perSecond),
                        List.of(byHand, starter),
                        contender -> {
                            contender.tables().empty();
                            return contender
                                    .timeToAnswer((int) (10 * perSecond), perSecond)
                                    .figure();
                        })
                .expectAtMost(starter, 0.76, byHand);
        Rounds.of(
                        size.rounds(),
                        Workload.IDLE.unit(),
                        List.of(byHand, starter),
                        contender ->
                                Workload.IDLE.measure(contender, size.events()).figure())
                .expectAtMost(starter, 1.21, byHand);
    }

    void withFirstRelease(String releases) throws Exception {
        if (releases.isEmpty()) {
            System.out.printf("%nNOT MEASURED beside 0.1.0: -Dreleases must name a folder that holds its build%n");
        } else {
            expect("postgres", "starter", 1, "starter@" + Path.of(releases, "0.1.0"));
        }
    }

    void onDistantPostgres() throws Exception {
        try (Trial trial = Trial.start("distant", List.of(Setup.of("hand-written"), Setup.of("starter")), size)) {
            trial.run();
        }
    }

    /** With 8 of the pool's 10 connections for listeners. */
    void withMoreConnections() throws Exception {
        expect("postgres", "starter-wide", 1, "starter");
        expect("distant", "starter-wide", 1, "starter");
    }

    void onMySql() throws Exception {
        expect("mysql", "starter", 1.15, "hand-written");
    }

    /** With 50 events in a transaction. */
    void withSharedTransactions() throws Exception {
        for (String database : Site.NAMES) {
            expect(database, "starter-shared", 3, "hand-written");
        }
    }

    void withAKeyForEachEvent() throws Exception {
        expect("postgres", "starter:backlog-keys", 0.7, "starter:backlog");
        expect("postgres", "starter:live-keys", 0.7, "starter:live");
    }

    void withManyTenants() throws Exception {
        expect("postgres", "starter:paused-tenants", 0.9, "starter:paused-tenant");
        expect("postgres", "starter:live-tenants", 0.9, "starter:live-tenant");
    }

    void withQuietTenants() throws Exception {
        try (Trial trial = Trial.start("postgres", List.of(Setup.of("starter:quiet-tenant")), size)) {
            trial.run().expectUnder(trial.contender(0), 1000);
        }
    }

    private void expect(String database, String subject, double leastRatio, String baseline) throws Exception {
        try (Trial trial = Trial.start(database, List.of(Setup.of(baseline), Setup.of(subject)), size)) {
            trial.run().expectAtLeast(trial.contender(1), leastRatio, trial.contender(0));
        }
    }

    /** For each event. */
    private record Cost(double statements, double bytes, double liveBytes) {

        static Cost in(PostgresTables tables, int events) {
            return new Cost(tables.statements() / events, tables.bytes() / events, tables.liveBytes() / events);
        }

        static double median(List<Cost> rounds, Function<Cost, Double> figure) {
            return Rounds.median(rounds.stream().map(figure).toList());
        }
    }
}
