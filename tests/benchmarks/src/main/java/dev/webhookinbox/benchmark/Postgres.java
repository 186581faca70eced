package dev.webhookinbox.benchmark;

import dev.webhookinbox.it.support.Db;
import io.zonky.test.db.postgres.embedded.EmbeddedPostgres;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.springframework.jdbc.core.JdbcTemplate;
import org.springframework.util.Assert;
import org.springframework.util.FileSystemUtils;

/** One durable PostgreSQL server, with a database for each contender. */
final class Postgres implements AutoCloseable {

    private final EmbeddedPostgres server;
    private int databases;

    Postgres() throws IOException {
        Path data = Path.of("target", "postgres");
        FileSystemUtils.deleteRecursively(data);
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

    Contender<PostgresTables> start(String profile) throws Exception {
        return start(profile, Contender.USUAL_HEAP);
    }

    Contender<PostgresTables> start(String profile, String heap) throws Exception {
        Db db = createDatabase();
        return new Contender<>(new PostgresTables(db), db, profile, heap);
    }

    @Override
    public void close() throws IOException {
        server.close();
    }
}
