package dev.webhookinbox.benchmark;

import static java.util.Objects.requireNonNull;

import dev.webhookinbox.it.support.Db;
import dev.webhookinbox.it.support.Link;
import dev.webhookinbox.it.support.Server;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.SQLException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.springframework.util.Assert;

/** The starter beside other receivers. */
record Comparisons(Postgres postgres) {

    static final int EVENTS = 20_000;

    private static final int ROUNDS = 5;
    private static final String THROUGHPUT = "Events a second, from request to effect";
    private static final int MOST_BYTES = 1150;
    private static final Duration CLOUD_ROUND_TRIP = Duration.ofMillis(1);

    void onPostgres() throws Exception {
        try (Contender<PostgresTables> bare = postgres.start("bare");
                Contender<PostgresTables> byHand = postgres.start("hand-written");
                Contender<PostgresTables> scheduler = postgres.start("db-scheduler");
                Contender<PostgresTables> starter = postgres.start("starter");
                Contender<PostgresTables> webflux = postgres.start("starter-webflux");
                Contender<PostgresTables> batch = postgres.start("starter-batch")) {
            Map<Contender<PostgresTables>, List<Cost>> costs = new LinkedHashMap<>();
            Rounds<Contender<PostgresTables>> rates = Rounds.of(
                    ROUNDS, THROUGHPUT, List.of(bare, byHand, scheduler, starter, webflux, batch), contender -> {
                        double rate = contender.throughputFromEmpty(EVENTS);
                        costs.computeIfAbsent(contender, first -> new ArrayList<>())
                                .add(Cost.in(contender.tables()));
                        return rate;
                    });
            rates.expectAtLeast(starter, 1.6, byHand);
            rates.expectAtLeast(starter, 1.8, scheduler);
            rates.expectAtLeast(batch, 4.5, byHand);
            rates.expectAtLeast(webflux, 0.9, starter);
            costs.forEach((contender, rounds) -> System.out.printf(
                    "  %s: %.2f statements beside the effect, %.0f bytes and %.0f live bytes an event%n",
                    contender,
                    Cost.median(rounds, Cost::statements),
                    Cost.median(rounds, Cost::bytes),
                    Cost.median(rounds, Cost::liveBytes)));
            System.out.printf(
                    "  starter's bytes, target at most %d: %s%n",
                    MOST_BYTES,
                    Cost.median(requireNonNull(costs.get(starter)), Cost::bytes) <= MOST_BYTES ? "met" : "MISSED");
            latencies(byHand, starter, 0.8 * rates.median(byHand));
        }
    }

    private static void latencies(Contender<PostgresTables> byHand, Contender<PostgresTables> starter, double perSecond)
            throws Exception {
        Rounds.of(
                        ROUNDS,
                        "99th percentile of ms to answer, at %.0f events a second".formatted(perSecond),
                        List.of(byHand, starter),
                        contender -> {
                            contender.tables().empty();
                            return contender
                                    .send((int) (10 * perSecond), perSecond)
                                    .answerMillis(0.99);
                        })
                .expectAtMost(starter, 1, byHand);
        Rounds.of(
                        ROUNDS,
                        "Median ms from request to listener start, when idle",
                        List.of(byHand, starter),
                        contender -> {
                            contender.tables().empty();
                            Load load = contender.send(101, 25);
                            List<Long> starts = contender.tables().starts();
                            return Rounds.median(IntStream.range(0, starts.size())
                                    .mapToObj(i -> (starts.get(i) - load.sentMicros(i)) / 1e3)
                                    .toList());
                        })
                .expectAtMost(starter, 1.5, byHand);
    }

    void onDistantPostgres() throws Exception {
        distant("hand-written", "starter", 1.5);
    }

    /** With 8 of the pool's 10 connections for listeners. */
    void withMoreConnections() throws Exception {
        try (Contender<PostgresTables> usual = postgres.start("starter");
                Contender<PostgresTables> wide = postgres.start("starter-wide")) {
            compare("on PostgreSQL", usual, wide, 1);
        }
        distant("starter", "starter-wide", 1);
    }

    private void distant(String baseline, String profile, double target) throws Exception {
        Db one = postgres.createDatabase();
        Db other = postgres.createDatabase();
        try (Link toOne = new Link(one).slowedBy(CLOUD_ROUND_TRIP);
                Link toOther = new Link(other).slowedBy(CLOUD_ROUND_TRIP);
                Contender<Tables> first = new Contender<>(new PostgresTables(one), toOne.db(), baseline);
                Contender<Tables> second = new Contender<>(new PostgresTables(other), toOther.db(), profile)) {
            compare("on a distant PostgreSQL", first, second, target);
            System.out.printf(
                    "  A round trip takes %.2f ms through the relay, and %.2f ms without%n",
                    roundTripMillis(toOne.db()), roundTripMillis(one));
        }
    }

    private static double roundTripMillis(Db db) throws SQLException {
        try (Connection connection = DriverManager.getConnection(db.url(), db.user(), "")) {
            List<Double> millis = new ArrayList<>();
            while (millis.size() < 501) {
                long start = System.nanoTime();
                Assert.state(connection.isValid(5), "The database does not answer");
                millis.add((System.nanoTime() - start) / 1e6);
            }
            return Rounds.median(millis);
        }
    }

    static void onMySql(Server mysql) throws Exception {
        Db one = mysql.create("one");
        Db other = mysql.create("other");
        try (Contender<Tables> byHand = new Contender<>(new MySqlTables(one), one, "hand-written");
                Contender<Tables> starter = new Contender<>(new MySqlTables(other), other, "starter")) {
            compare("on MySQL", byHand, starter, 1.25);
        }
    }

    private static void compare(String where, Contender<?> baseline, Contender<?> subject, double target)
            throws Exception {
        Rounds.<Contender<?>>of(
                        ROUNDS,
                        THROUGHPUT + ", " + where,
                        List.of(baseline, subject),
                        each -> each.throughputFromEmpty(EVENTS))
                .expectAtLeast(subject, target, baseline);
    }

    /** For each event. */
    private record Cost(double statements, double bytes, double liveBytes) {

        static Cost in(PostgresTables tables) {
            return new Cost(tables.statements() / EVENTS, tables.bytes() / EVENTS, tables.liveBytes() / EVENTS);
        }

        static double median(List<Cost> rounds, Function<Cost, Double> figure) {
            return Rounds.median(rounds.stream().map(figure).toList());
        }
    }
}
