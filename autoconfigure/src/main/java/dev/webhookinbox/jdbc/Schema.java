package dev.webhookinbox.jdbc;

import dev.webhookinbox.support.SetupException;
import java.util.List;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.springframework.core.io.ClassPathResource;
import org.springframework.jdbc.BadSqlGrammarException;

/** Brings the tables to the version that this release needs, or checks that something else has. */
public final class Schema {

    private static final Logger log = LoggerFactory.getLogger(Schema.class);

    /** Version n is the n-th file. A released file never changes. */
    private static final List<String> MIGRATIONS = List.of("V1__webhook_inbox.sql");

    private final Database database;

    public Schema(Database database) {
        this.database = database;
    }

    /** Runs no DDL when the tables are current, so that a restart takes no locks and needs no rights. */
    public void migrate() {
        if (version() < MIGRATIONS.size()) {
            database.transaction(sql -> {
                database.dialect().exclusively(sql, this::applyMissing);
                return true;
            });
            log.info("The webhook inbox's tables are at version {}.", MIGRATIONS.size());
        }
        check();
    }

    public void check() {
        int version = version();
        if (version < MIGRATIONS.size()) {
            throw new SetupException(
                    "The webhook inbox's tables are %s, and webhooks.store.initialize-schema is 'never'."
                            .formatted(version == 0 ? "missing" : "at the old version " + version),
                    "Add classpath:%s to your migrations, or remove that setting.".formatted(file(version)));
        }
        if (version > MIGRATIONS.size()) {
            throw new SetupException(
                    "The webhook inbox's tables are at version %d, and this release knows only version %d."
                            .formatted(version, MIGRATIONS.size()),
                    "Use the newer release that has migrated them.");
        }
    }

    private void applyMissing() {
        // Asking for a table that is not there would spoil a PostgreSQL transaction.
        database.sql()
                .sql("create table if not exists webhook_schema (version integer not null primary key)")
                .update();
        for (int version = version(); version < MIGRATIONS.size(); version++) {
            database.script(new ClassPathResource(file(version), Schema.class.getClassLoader()));
        }
    }

    private String file(int afterVersion) {
        return "dev/webhookinbox/schema/" + database.dialect().name() + "/" + MIGRATIONS.get(afterVersion);
    }

    private int version() {
        try {
            return database.sql()
                    .sql("select coalesce(max(version), 0) from webhook_schema")
                    .query(Integer.class)
                    .single();
        } catch (BadSqlGrammarException noSuchTable) {
            return 0;
        }
    }
}
