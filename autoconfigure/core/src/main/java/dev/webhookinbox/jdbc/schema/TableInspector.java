package dev.webhookinbox.jdbc.schema;

import dev.webhookinbox.jdbc.Database;
import dev.webhookinbox.jdbc.Table;
import dev.webhookinbox.jdbc.TableNames;
import dev.webhookinbox.support.SetupException;
import java.sql.DatabaseMetaData;
import java.sql.ResultSet;
import java.sql.Statement;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.springframework.dao.DataAccessException;

/** Finds out at start-up whether the tables with the inbox's names are its own, and whether it may use them. */
final class TableInspector {

    private static final Logger log = LoggerFactory.getLogger(TableInspector.class);

    private final Database database;
    private final TableNames names;

    TableInspector(Database database) {
        this.database = database;
        this.names = database.tables();
    }

    /** Asks the catalogue, because a query on a missing table would spoil a PostgreSQL transaction. */
    private Map<String, Boolean> columns(Table table) {
        return database.withConnection(connection -> names.columns(connection, table));
    }

    boolean schemaExists() {
        return database.withConnection(connection -> {
            DatabaseMetaData catalogue = connection.getMetaData();
            try (ResultSet rows =
                    catalogue.supportsSchemasInDataManipulation() ? catalogue.getSchemas() : catalogue.getCatalogs()) {
                while (rows.next()) {
                    if (names.schema().equals(rows.getString(1))) {
                        return true;
                    }
                }
                return false;
            }
        });
    }

    /** Zero if the table is missing or empty. */
    int highestVersionIn(Table table) {
        if (!columns(table).containsKey("version")) {
            return 0;
        }
        try {
            return database.sql()
                    .sql("select coalesce(max(version), 0) from webhook_" + table.suffix())
                    .query(Integer.class)
                    .single();
        } catch (DataAccessException e) {
            throw !database.dialect().isDenied(e)
                    ? e
                    : new SetupException(
                            "The database user may not read the webhook inbox's table " + names.nameOf(table) + ".",
                            grantAdvice());
        }
    }

    /** Stops before anything is created, and leaves another application's table alone. */
    void requireOurs(int version) {
        for (Table table : Table.values()) {
            Map<String, Boolean> found = columns(table);
            if (found.isEmpty() && table.since() <= version) {
                throw new SetupException(
                        "The webhook inbox's table %s is missing, or the database user may not see it."
                                .formatted(names.nameOf(table)),
                        "Restore it, or drop the inbox's other tables to start afresh. " + grantAdvice());
            }
            boolean needsOtherValues = found.entrySet().stream()
                    .anyMatch(column -> column.getValue() && !table.columns().contains(column.getKey()));
            if (!found.isEmpty() && (needsOtherValues || !found.keySet().containsAll(table.columns()))) {
                throw new SetupException(
                        "The webhook inbox needs the table name %s, but that table has the columns %s. It belongs to something else, such as a JPA entity."
                                .formatted(names.nameOf(table), new TreeSet<>(found.keySet())),
                        "Set webhooks.store.table-prefix, for example to inbox_, or give the inbox a schema of its own in webhooks.store.schema.");
            }
        }
    }

    /** Only warns: an instance with one role, such as receiving, does not use every table. */
    void checkRights() {
        List<String> missing = new ArrayList<>();
        for (Table table : Table.values()) {
            Stream<String> statements = Stream.of(
                    "select %2$s from webhook_%1$s where 1 = 0",
                    "insert into webhook_%1$s (%2$s) select %2$s from webhook_%1$s where 1 = 0",
                    "update webhook_%1$s set %2$s = %2$s where 1 = 0",
                    "delete from webhook_%1$s where 1 = 0");
            statements
                    .limit(table == Table.SCHEMA || table == Table.MIGRATION ? 1 : 4)
                    .filter(statement -> isDenied(
                            statement.formatted(table.suffix(), table.columns().get(0))))
                    .forEach(statement ->
                            missing.add(statement.substring(0, statement.indexOf(' ')) + " on " + names.nameOf(table)));
        }
        if (!missing.isEmpty()) {
            log.warn(
                    "The database user lacks rights that the webhook inbox needs: {}. {}",
                    String.join(", ", missing),
                    grantAdvice());
        }
    }

    private boolean isDenied(String statement) {
        try {
            database.withConnection(connection -> {
                try (Statement probe = connection.createStatement()) {
                    return probe.execute(names.rewrite(statement));
                }
            });
            return false;
        } catch (DataAccessException e) {
            return database.dialect().isDenied(e);
        }
    }

    /** Empty unless another schema holds an inbox, which may be the one that this application has used so far. */
    Optional<String> otherInboxAdvice() {
        List<String> others = database.withConnection(names::otherInboxes);
        return others.isEmpty()
                ? Optional.empty()
                : Optional.of("There is an inbox in " + others + ". If it is this application's, name its schema in"
                        + " webhooks.store.schema, or its events are not run and do not stop duplicates.");
    }

    String grantAdvice() {
        return "The user needs the use of the schema %s, and select, insert, update, delete on: %s."
                .formatted(
                        names.schema(),
                        Stream.of(Table.values()).map(names::nameOf).collect(Collectors.joining(", ")));
    }
}
