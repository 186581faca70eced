package dev.webhookinbox.it.support;

import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Supplier;
import org.springframework.util.function.SingletonSupplier;

/** The database servers, each started once and shared. Every call of {@link #create} gives an empty database. */
public enum Engine {
    H2,
    POSTGRESQL,
    MARIADB,
    MYSQL;

    private static final AtomicInteger NAMES = new AtomicInteger();
    private static final Supplier<Server> POSTGRES = SingletonSupplier.of(() -> new Server.Postgres().started());
    private static final Supplier<Server> MARIA = SingletonSupplier.of(() -> new Server.Maria().started());

    private static final Supplier<Server> ORACLE_MYSQL = SingletonSupplier.of(() -> new Server.MySql().started());

    /** Those that {@link OnEachEngine} runs a test on. */
    static List<Engine> selected() {
        return Boolean.getBoolean("all.tests") ? List.of(values()) : List.of(POSTGRESQL);
    }

    public Db create() {
        String name = "test" + NAMES.incrementAndGet();
        return switch (this) {
            case H2 -> new Db("jdbc:h2:file:" + Scratch.directory().resolve(name) + ";DB_CLOSE_ON_EXIT=FALSE", "sa");
            case POSTGRESQL -> POSTGRES.get().create(name);
            case MARIADB -> MARIA.get().create(name);
            case MYSQL ->
                // Where MySQL's own server cannot run, its driver is still tested, against MariaDB.
                Server.MySql.canRun()
                        ? ORACLE_MYSQL.get().create(name)
                        : new Db(MARIA.get().create(name).url().replace("jdbc:mariadb", "jdbc:mysql"), "root");
        };
    }
}
