package dev.webhookinbox.benchmark;

import java.io.IOException;
import java.util.List;

/** A database server, on which each contender gets a database of its own. */
interface Site extends AutoCloseable {

    List<String> NAMES = List.of("postgres", "distant", "mysql");

    static Site open(String name) throws Exception {
        return switch (name) {
            case "postgres" -> new Postgres();
            case "distant" -> new DistantPostgres();
            case "mysql" -> new MySql();
            default -> throw new IllegalArgumentException("'" + name + "' is none of the databases " + NAMES);
        };
    }

    /** Starts a contender, and warms it up with so many events. */
    Contender<?> start(Setup setup, int warmUp) throws Exception;

    @Override
    void close() throws IOException;
}
