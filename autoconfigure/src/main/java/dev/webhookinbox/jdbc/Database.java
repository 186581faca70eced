package dev.webhookinbox.jdbc;

import static java.util.Objects.requireNonNull;

import dev.webhookinbox.support.SetupException;
import java.sql.Connection;
import java.sql.DatabaseMetaData;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.List;
import java.util.function.Function;
import java.util.function.Supplier;
import javax.sql.DataSource;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.springframework.core.io.Resource;
import org.springframework.dao.ConcurrencyFailureException;
import org.springframework.jdbc.CannotGetJdbcConnectionException;
import org.springframework.jdbc.core.JdbcTemplate;
import org.springframework.jdbc.core.PreparedStatementCallback;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.jdbc.datasource.init.ScriptUtils;
import org.springframework.jdbc.support.JdbcTransactionManager;
import org.springframework.transaction.TransactionDefinition;
import org.springframework.transaction.support.TransactionTemplate;

/** The inbox's own access to the application's data source. It never joins a transaction of the application. */
public final class Database {

    private static final Logger log = LoggerFactory.getLogger(Database.class);

    private static final int TRIES = 8;

    private final DataSource dataSource;
    private final Dialect dialect;
    private final String url;
    private final Tables tables;
    private final JdbcTemplate template;
    private final JdbcClient sql;
    private final TransactionTemplate transactions;
    private final boolean statementsCommitAlone;
    private final DatabaseClock clock;

    public Database(DataSource dataSource) {
        DataSource own = new OwnConnections(dataSource);
        this.dataSource = dataSource;
        this.template = new JdbcTemplate(own);
        this.transactions = new TransactionTemplate(new JdbcTransactionManager(own));
        try (Connection connection = own.getConnection()) {
            DatabaseMetaData metaData = connection.getMetaData();
            this.dialect = Dialect.of(metaData);
            this.url = String.valueOf(metaData.getURL());
            this.tables = new Tables(schemaOf(connection, dialect), metaData.getIdentifierQuoteString());
            this.sql = tables.qualifying(JdbcClient.create(template));
            // Stricter levels only add gap locks and serialization failures to these statements.
            boolean readCommitted = connection.getTransactionIsolation() == Connection.TRANSACTION_READ_COMMITTED;
            if (!readCommitted) {
                transactions.setIsolationLevel(TransactionDefinition.ISOLATION_READ_COMMITTED);
            }
            this.statementsCommitAlone = readCommitted && connection.getAutoCommit();
        } catch (SQLException e) {
            throw new CannotGetJdbcConnectionException("The webhook inbox cannot reach its database", e);
        }
        if (dialect instanceof H2Dialect h2 && h2.isInMemory()) {
            log.warn(
                    "The webhook inbox is in memory: events that were acknowledged are lost when the application stops.");
        }
        this.clock = new DatabaseClock(
                () -> sql.sql(dialect.nowQuery()).query(Long.class).single());
    }

    private static String schemaOf(Connection connection, Dialect dialect) throws SQLException {
        try (Statement statement = connection.createStatement();
                ResultSet row = statement.executeQuery(dialect.schemaQuery())) {
            String schema = row.next() ? row.getString(1) : null;
            if (schema == null) {
                throw new SetupException(
                        "The webhook inbox's connection has no current schema or database.",
                        "Name one in its JDBC URL.");
            }
            return schema;
        }
    }

    String url() {
        return url;
    }

    Tables tables() {
        return tables;
    }

    public DataSource dataSource() {
        return dataSource;
    }

    public DatabaseClock clock() {
        return clock;
    }

    public Dialect dialect() {
        return dialect;
    }

    /** For queries, and for statements inside {@link #transaction}. */
    public JdbcClient sql() {
        return sql;
    }

    /** Runs the work in a transaction that is durable when this returns. After a deadlock it runs again. */
    public <T> T transaction(Function<JdbcClient, T> work) {
        T result = retrying(() -> inTransaction(work));
        dialect.flush(sql);
        return result;
    }

    /** Runs and commits one statement, without the round trips of a transaction where the pool allows it. */
    public <T> T statement(Function<JdbcClient, T> work) {
        return retrying(() -> statementsCommitAlone ? work.apply(sql) : inTransaction(work));
    }

    public void batch(String statement, List<? extends List<?>> rows) {
        if (!rows.isEmpty()) {
            template.batchUpdate(
                    tables.qualify(statement), rows.stream().map(List::toArray).toList());
        }
    }

    <T> T prepared(String statement, PreparedStatementCallback<T> work) {
        return requireNonNull(template.execute(tables.qualify(statement), work));
    }

    void script(Resource script) {
        template.execute((Connection connection) -> {
            ScriptUtils.executeSqlScript(connection, script);
            return true;
        });
    }

    private <T> T inTransaction(Function<JdbcClient, T> work) {
        return requireNonNull(transactions.execute(status -> work.apply(sql)));
    }

    private static <T> T retrying(Supplier<T> work) {
        for (int tries = 1; ; tries++) {
            try {
                return work.get();
            } catch (ConcurrencyFailureException e) {
                if (tries == TRIES) {
                    throw e;
                }
            }
        }
    }
}
