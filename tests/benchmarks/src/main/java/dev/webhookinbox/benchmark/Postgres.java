package dev.webhookinbox.benchmark;

import dev.webhookinbox.it.support.Db;
import io.zonky.test.db.postgres.embedded.EmbeddedPostgres;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.UUID;
import org.springframework.jdbc.core.JdbcTemplate;
import org.springframework.util.Assert;

/** One durable PostgreSQL server, with a database for each contender. */
final class Postgres implements Site {

    private final EmbeddedPostgres server;
    private int databases;

    Postgres() throws IOException {
        Path data = Build.TARGET.resolve("postgres-" + UUID.randomUUID());
        this.server = EmbeddedPostgres.builder()
                .setDataDirectory(data)
                .setServerConfig("fsync", "on")
                .setServerConfig("synchronous_commit", "on")
                .setServerConfig("shared_buffers", "1GB")
                .setServerConfig("max_wal_size", "8GB")
                .setServerConfig("shared_preload_libraries", "pg_stat_statements")
                .start();
        JdbcTemplate admin = new JdbcTemplate(server.getPostgresDatabase());
        for (String setting : List.of("fsync", "synchronous_commit")) {
            Assert.state("on".equals(admin.queryForObject("show " + setting, String.class)), setting + " is off");
        }
    }

    Db createDatabase() {
        String name = "contender" + ++databases;
        new JdbcTemplate(server.getPostgresDatabase()).execute("create database " + name);
        return new Db("jdbc:postgresql://127.0.0.1:" + server.getPort() + "/" + name, "postgres");
    }

    @Override
    public Contender<PostgresTables> start(Setup setup, int warmUp) throws Exception {
        Db db = createDatabase();
        return Contender.start(new PostgresTables(db), db, setup, warmUp);
    }

    @Override
    public void close() throws IOException {
        server.close();
    }
}
