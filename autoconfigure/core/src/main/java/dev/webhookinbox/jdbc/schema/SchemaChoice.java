package dev.webhookinbox.jdbc.schema;

import dev.webhookinbox.jdbc.Database;
import dev.webhookinbox.jdbc.Dialect;
import dev.webhookinbox.jdbc.TableNames;
import dev.webhookinbox.jdbc.pool.OwnConnections;
import dev.webhookinbox.support.Deadline;
import dev.webhookinbox.support.Threads;
import dev.webhookinbox.support.UnavailableException;
import java.sql.Connection;
import java.sql.SQLException;
import java.time.Duration;
import java.util.Set;
import java.util.concurrent.FutureTask;
import java.util.stream.Stream;
import javax.sql.DataSource;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.springframework.jdbc.CannotGetJdbcConnectionException;

/**
 * Chooses the inbox's schema where none is configured. One connection's schema is not enough to go by, because a migration
 * tool or a script may have moved that connection, now or when the inbox was created. An inbox in a schema that nothing
 * links to this application is never taken, because it may be another application's.
 */
public final class SchemaChoice {

    private static final Logger log = LoggerFactory.getLogger(SchemaChoice.class);

    /** A pool of one has no second connection to give. */
    private static final Duration WAIT_FOR_A_SECOND_CONNECTION = Duration.ofSeconds(5);

    private final DataSource dataSource;
    private final String tablePrefix;
    private final @Nullable String liquibaseSchema;

    /** On PostgreSQL, Liquibase 4 leaves a connection in its default schema, so the inbox may have been created there. */
    public SchemaChoice(DataSource dataSource, String tablePrefix, @Nullable String liquibaseSchema) {
        this.dataSource = new OwnConnections(dataSource);
        this.tablePrefix = tablePrefix;
        this.liquibaseSchema = liquibaseSchema;
    }

    /** The name in double quotes, as {@link Database} takes it. Null if the connection has no schema. */
    public @Nullable String choose() {
        try (Connection connection = dataSource.getConnection()) {
            String schema = choose(schemaOf(connection), TableNames.schemasWithAnInbox(connection, tablePrefix));
            return schema == null ? null : '"' + schema + '"';
        } catch (SQLException e) {
            throw new CannotGetJdbcConnectionException("The webhook inbox cannot reach its database", e);
        }
    }

    private @Nullable String choose(@Nullable String current, Set<String> inboxes) {
        if (current != null && inboxes.contains(current)) {
            warnOfOthers(current, inboxes);
            return current;
        }
        String pooled = schemaOfASecondConnection();
        String existing = Stream.concat(
                        inboxes.stream().filter(schema -> schema.equals(pooled)),
                        inboxes.stream().filter(schema -> schema.equalsIgnoreCase(liquibaseSchema)))
                .findFirst()
                .orElse(null);
        if (existing != null) {
            log.warn(
                    "The webhook inbox uses its existing tables in the schema {}, although a connection is in {}."
                            + " Set webhooks.store.schema, so that every start finds them.",
                    existing,
                    current);
            warnOfOthers(existing, inboxes);
            return existing;
        }
        if (current != null && pooled != null && !pooled.equals(current)) {
            log.warn(
                    "The pool's connections are in different schemas, {} and {}, and the webhook inbox takes the first."
                            + " Set webhooks.store.schema, or a later start may not find its tables.",
                    current,
                    pooled);
        }
        return current;
    }

    private static void warnOfOthers(String chosen, Set<String> inboxes) {
        if (inboxes.size() > 1) {
            log.warn(
                    "The webhook inbox is in the schema {}, and there is another inbox in {}. Events there are not run by"
                            + " this application, and do not stop duplicates. Name the right schema in"
                            + " webhooks.store.schema, which also ends this warning.",
                    chosen,
                    inboxes.stream().filter(schema -> !schema.equals(chosen)).toList());
        }
    }

    /** The caller still holds the first connection, so the pool cannot hand out the same one again. */
    private @Nullable String schemaOfASecondConnection() {
        FutureTask<@Nullable String> schema = new FutureTask<>(() -> {
            try (Connection connection = dataSource.getConnection()) {
                return schemaOf(connection);
            }
        });
        Threads.runUnattended("webhook-connect", schema);
        try {
            return Deadline.after(WAIT_FOR_A_SECOND_CONNECTION).await(schema, "borrowing a second connection");
        } catch (UnavailableException e) {
            log.debug("The webhook inbox goes by one connection's schema.", e);
            return null;
        }
    }

    private @Nullable String schemaOf(Connection connection) throws SQLException {
        return Dialect.of(connection.getMetaData()).schemaOf(connection, tablePrefix);
    }
}
