package dev.webhookinbox.benchmark;

import dev.webhookinbox.it.support.Db;
import dev.webhookinbox.it.support.Link;
import java.io.IOException;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.SQLException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import org.springframework.util.Assert;

/** PostgreSQL behind a relay that adds to each round trip what a cloud's network does. */
final class DistantPostgres implements Site {

    private static final Duration CLOUD_ROUND_TRIP = Duration.ofMillis(1);

    private final Postgres postgres;
    private final List<Link> links = new ArrayList<>();

    DistantPostgres() throws IOException {
        this.postgres = new Postgres();
    }

    @Override
    public Contender<?> start(Setup setup, int warmUp) throws Exception {
        Db db = postgres.createDatabase();
        Link link = new Link(db).slowedBy(CLOUD_ROUND_TRIP);
        links.add(link);
        if (links.size() == 1) {
            System.out.printf(
                    "  A round trip takes %.2f ms through the relay, and %.2f ms without%n",
                    roundTripMillis(link.db()), roundTripMillis(db));
        }
        return Contender.start(new PostgresTables(db), link.db(), setup, warmUp);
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

    @Override
    public void close() throws IOException {
        try (postgres) {
            for (Link link : links) {
                link.close();
            }
        }
    }
}
