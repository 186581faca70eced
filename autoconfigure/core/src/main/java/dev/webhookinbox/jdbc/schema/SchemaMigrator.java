package dev.webhookinbox.jdbc.schema;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.webhookinbox.jdbc.Database;
import dev.webhookinbox.jdbc.Table;
import dev.webhookinbox.support.Failures;
import dev.webhookinbox.support.SetupException;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.springframework.core.io.ClassPathResource;
import org.springframework.dao.DataAccessException;

/** Brings the tables to the version that this release needs, or checks that something else has. */
public final class SchemaMigrator {

    private static final Logger log = LoggerFactory.getLogger(SchemaMigrator.class);

    /** Version n is the n-th file. A released file never changes. */
    private static final List<String> MIGRATIONS = List.of("V1__webhook_inbox.sql", "V2__pause_and_progress.sql");

    private final Database database;
    private final TableInspector tables;

    public SchemaMigrator(Database database) {
        this.database = database;
        this.tables = new TableInspector(database);
    }

    /** Runs no DDL when the tables are current, so that a restart takes no locks and needs no right to create. */
    public void migrate() {
        int version = version();
        tables.requireOurs(version);
        if (version == 0) {
            tables.otherInboxAdvice()
                    .ifPresent(advice -> log.warn(
                            "A new, empty webhook inbox is created in the schema {}. {}",
                            database.tables().schema(),
                            advice));
        }
        if (version < MIGRATIONS.size()) {
            try {
                database.durably(sql -> {
                    database.dialect().exclusively(sql, this::applyMissing);
                    return true;
                });
            } catch (DataAccessException e) {
                throw explained(e, version);
            }
            log.info("The webhook inbox's tables are at version {}.", MIGRATIONS.size());
        }
        tables.checkRights();
    }

    private RuntimeException explained(DataAccessException failure, int version) {
        String cause = Failures.summary(failure);
        if (database.dialect().isDenied(failure)) {
            return new SetupException(
                    "The database user may not create the webhook inbox's tables in the schema %s (%s)."
                            .formatted(database.tables().schema(), cause),
                    "Grant it the right to create there, or have %s applied for it. %s"
                            .formatted(filesAfter(version), tables.grantAdvice()));
        }
        String lock = database.dialect().refusedLockIn(failure);
        if (lock != null) {
            return new SetupException(
                    "The database refuses %s, which keeps instances from creating the webhook inbox's tables at the same time (%s)."
                            .formatted(lock, cause),
                    "Apply %s yourself, or add them to your migrations. Once the tables are current, start-up needs no lock."
                            .formatted(filesAfter(version)));
        }
        return failure;
    }

    public void check() {
        int version = version();
        tables.requireOurs(version);
        if (version < MIGRATIONS.size()) {
            throw new SetupException(
                    "The webhook inbox's tables are %s, and webhooks.store.initialize-schema is 'never'."
                            .formatted(version == 0 ? "missing" : "at the old version " + version),
                    tables.otherInboxAdvice()
                                    .filter(advice -> version == 0)
                                    .map(advice -> advice + " ")
                                    .orElse("")
                            + "Add %s to your migrations, or remove that setting. %s"
                                    .formatted(filesAfter(version), tables.grantAdvice()));
        }
        tables.checkRights();
    }

    private void applyMissing() {
        if (!tables.schemaExists()) {
            database.script("create schema if not exists " + database.tables().quotedSchema());
        }
        for (int version = version(); version < MIGRATIONS.size(); version++) {
            try {
                database.script(new ClassPathResource(file(version), SchemaMigrator.class.getClassLoader())
                        .getContentAsString(UTF_8));
            } catch (IOException e) {
                throw new UncheckedIOException(e);
            }
        }
    }

    private String file(int afterVersion) {
        return "dev/webhookinbox/schema/" + database.dialect().name() + "/" + MIGRATIONS.get(afterVersion);
    }

    private String filesAfter(int version) {
        return IntStream.range(version, MIGRATIONS.size())
                .mapToObj(each -> "classpath:" + file(each))
                .collect(Collectors.joining(" and "));
    }

    /** A later release may have added to the tables, as long as it says that this one can still use them. */
    private int version() {
        int oldestUsable = tables.highestVersionIn(Table.SCHEMA);
        if (oldestUsable > MIGRATIONS.size()) {
            throw new SetupException(
                    "The webhook inbox's tables are at version %d, and this release knows only version %d."
                            .formatted(oldestUsable, MIGRATIONS.size()),
                    "Use the newer release that has migrated them.");
        }
        return oldestUsable == 0 ? 0 : Math.max(oldestUsable, tables.highestVersionIn(Table.MIGRATION));
    }
}
