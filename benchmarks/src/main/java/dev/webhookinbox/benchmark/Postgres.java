package dev.webhookinbox.benchmark;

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

    /** Returns the new database's URL. */
    String createDatabase() {
        String name = "contender" + ++databases;
        new JdbcTemplate(server.getPostgresDatabase()).execute("create database " + name);
        return server.getJdbcUrl("postgres", name);
    }

    @Override
    public void close() throws IOException {
        server.close();
    }
}
