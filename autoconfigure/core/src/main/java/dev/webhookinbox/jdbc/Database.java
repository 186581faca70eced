package dev.webhookinbox.jdbc;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import dev.webhookinbox.jdbc.pool.OwnConnections;
import dev.webhookinbox.jdbc.pool.PhysicalConnection;
import dev.webhookinbox.support.Failures;
import dev.webhookinbox.support.SetupException;
import java.sql.Connection;
import java.sql.DatabaseMetaData;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Supplier;
import javax.sql.DataSource;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.springframework.core.io.ByteArrayResource;
import org.springframework.core.io.support.EncodedResource;
import org.springframework.dao.ConcurrencyFailureException;
import org.springframework.jdbc.CannotGetJdbcConnectionException;
import org.springframework.jdbc.core.ArgumentPreparedStatementSetter;
import org.springframework.jdbc.core.ConnectionCallback;
import org.springframework.jdbc.core.JdbcTemplate;
import org.springframework.jdbc.core.PreparedStatementCallback;
import org.springframework.jdbc.core.RowMapper;
import org.springframework.jdbc.core.RowMapperResultSetExtractor;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.jdbc.datasource.init.ScriptUtils;
import org.springframework.jdbc.support.JdbcTransactionManager;
import org.springframework.transaction.TransactionDefinition;
import org.springframework.transaction.support.TransactionTemplate;

/** The inbox's own access to the application's data source. It never joins a transaction of the application. */
public final class Database {

    private static final Logger log = LoggerFactory.getLogger(Database.class);

    private static final int TRIES = 8;

    private static final Duration SHORTEST_SILENCE = Duration.ofSeconds(2);

    /** The database that this thread is in a transaction of. */
    private static final ThreadLocal<@Nullable Database> CURRENT = new ThreadLocal<>();

    private final DataSource dataSource;
    private final OwnConnections own;
    private final Dialect dialect;
    private final String url;
    private final TableNames tables;
    private final JdbcTemplate template;
    private final JdbcClient sql;
    private final TransactionTemplate transactions;
    private final boolean statementsCommitAlone;
    private final boolean queriesRunAlone;
    private final DatabaseClock clock;
    private final @Nullable ServerSessions sessions;
    private final BrokenConnections broken;

    /** With no schema, it is the one in which the connection finds the tables now. */
    public Database(DataSource dataSource, String tablePrefix, @Nullable String schema) {
        this.own = new OwnConnections(dataSource);
        this.dataSource = dataSource;
        this.template = new JdbcTemplate(own);
        this.transactions = new TransactionTemplate(new JdbcTransactionManager(own));
        try (Connection connection = own.getConnection()) {
            DatabaseMetaData metaData = connection.getMetaData();
            this.dialect = Dialect.of(metaData);
            this.url = String.valueOf(metaData.getURL());
            this.tables = new TableNames(
                    schema == null ? required(dialect.schemaOf(connection, tablePrefix)) : configured(metaData, schema),
                    metaData.getIdentifierQuoteString(),
                    tablePrefix);
            // Stricter levels only add gap locks and serialization failures to these statements.
            int isolation = connection.getTransactionIsolation();
            boolean readCommitted = isolation == Connection.TRANSACTION_READ_COMMITTED;
            if (!readCommitted) {
                transactions.setIsolationLevel(TransactionDefinition.ISOLATION_READ_COMMITTED);
            }
            boolean alone = connection.getAutoCommit() && dialect.settingsTravelAlong(connection);
            this.statementsCommitAlone = alone && readCommitted;
            this.queriesRunAlone = alone && dialect.queriesSeeCommitted(isolation);
        } catch (SQLException e) {
            throw new CannotGetJdbcConnectionException("The webhook inbox cannot reach its database", e);
        }
        this.sql = tables.qualifying(JdbcClient.create(template));
        dialect.check(sql);
        if (dialect.isInMemory()) {
            log.warn(
                    "The webhook inbox is in memory: events that were acknowledged are lost when the application stops.");
        }
        this.broken = new BrokenConnections(dataSource, dialect);
        SessionQueries queries = dialect.sessions();
        this.sessions = queries == null ? null : new ServerSessions(this, queries);
        String timeAndServer = "select " + dialect.now() + ", " + (queries == null ? "''" : queries.serverName());
        this.clock = new DatabaseClock(
                () -> sql.sql(timeAndServer).query(this::timeFrom).single());
    }

    private long timeFrom(ResultSet row, int index) throws SQLException {
        if (sessions != null) {
            sessions.noteServer(row.getString(2));
        }
        return row.getLong(1);
    }

    private static String required(@Nullable String schema) {
        if (schema == null) {
            throw new SetupException(
                    "The webhook inbox's connection has no current schema or database that its user may use.",
                    "Name one in webhooks.store.schema or in the JDBC URL, and grant the user its use.");
        }
        return schema;
    }

    /** As in SQL, a name keeps its letter case only in double quotes. */
    private static String configured(DatabaseMetaData metaData, String schema) throws SQLException {
        return schema.matches("\".+\"")
                ? schema.substring(1, schema.length() - 1)
                : TableNames.folded(metaData, schema);
    }

    /** The application's own, to which listeners' transactions are bound. */
    public DataSource dataSource() {
        return dataSource;
    }

    public String url() {
        return url;
    }

    public TableNames tables() {
        return tables;
    }

    public DatabaseClock clock() {
        return clock;
    }

    public Dialect dialect() {
        return dialect;
    }

    /** To be taken when a connection has been borrowed. Null for a database inside this process, which has no sessions. */
    public ServerSessions.@Nullable Loan loan() {
        return sessions == null ? null : sessions.now();
    }

    public BrokenConnections broken() {
        return broken;
    }

    /** Runs the work with less patience than usual for a connection that does not answer. */
    public <T> T within(Duration patience, Supplier<T> work) {
        return own.within(patience, work);
    }

    /**
     * For searches and counts, whose plan is left to the database, and for statements inside {@link #transaction}. What finds
     * rows of a large table by their key belongs in {@link #query} or {@link #update}.
     */
    public JdbcClient sql() {
        return sql;
    }

    /** Runs the work in a transaction, or as part of the one that is open. After a deadlock it runs again. */
    public <T> T transaction(Function<JdbcClient, T> work) {
        return equals(CURRENT.get()) ? work.apply(sql) : retrying(() -> inNewTransaction(work));
    }

    /** A transaction that is on disk when this returns, also on H2. */
    public <T> T durably(Function<JdbcClient, T> work) {
        T result = transaction(work);
        flush();
        return result;
    }

    /** Makes all that is committed durable, where a commit alone does not. */
    public void flush() {
        dialect.flush(sql);
    }

    /** Runs and commits one statement, without the round trips of a transaction where the pool allows it. */
    public <T> T statement(Function<JdbcClient, T> work) {
        return run(statementsCommitAlone, work);
    }

    private <T> T run(boolean alone, Function<JdbcClient, T> work) {
        return alone && !equals(CURRENT.get()) ? retrying(() -> work.apply(sql)) : transaction(work);
    }

    /** Runs a query that must find its rows by an index, however large the table has become. One that locks belongs in a transaction. */
    public <T> List<T> query(Sql query, RowMapper<T> rows) {
        RowMapperResultSetExtractor<T> all = new RowMapperResultSetExtractor<>(rows);
        return run(queriesRunAlone, unused -> byIndex(query, statement -> all.extractData(statement.getResultSet())));
    }

    /** The same for a query of one number. Empty if it finds no row. */
    public Optional<Long> queryNumber(Sql query) {
        return query(query, (row, index) -> row.getLong(1)).stream().findFirst();
    }

    /** Runs an update that must find its rows by an index, and returns how many it has changed. */
    public int update(Sql update) {
        return statement(unused -> byIndex(update, Statement::getUpdateCount));
    }

    /** The planner's settings travel with the statement, and end with its transaction. */
    private <T> T byIndex(Sql statement, PreparedStatementCallback<T> result) {
        String settings = dialect.indexSettings();
        String text = tables.qualify(settings == null ? statement.text() : settings + ";\n" + statement.text());
        return requireNonNull(template.execute(text, (PreparedStatement prepared) -> {
            new ArgumentPreparedStatementSetter(statement.values().toArray()).setValues(prepared);
            prepared.execute();
            if (settings != null) {
                prepared.getMoreResults();
            }
            return result.doInPreparedStatement(prepared);
        }));
    }

    /** Inserts rows, inside {@link #transaction}. The statement ends where its {@code values} would begin. */
    public void insert(String into, List<? extends List<?>> rows) {
        new Insert(tables.qualify(into), rows).run(template);
    }

    public <T> T withConnection(ConnectionCallback<T> work) {
        return requireNonNull(template.execute(work));
    }

    public void script(String script) {
        withConnection(connection -> {
            ScriptUtils.executeSqlScript(
                    connection,
                    new EncodedResource(
                            new ByteArrayResource(tables.rewrite(script).getBytes(UTF_8)), UTF_8));
            return true;
        });
    }

    private <T> T inNewTransaction(Function<JdbcClient, T> work) {
        CURRENT.set(this);
        try {
            return requireNonNull(transactions.execute(status -> work.apply(sql)));
        } finally {
            CURRENT.remove();
        }
    }

    private <T> T retrying(Supplier<T> work) {
        for (int tries = 1; ; tries++) {
            try {
                return own.isBound() ? work.get() : onOneConnection(work);
            } catch (ConcurrencyFailureException e) {
                if (tries == TRIES) {
                    throw e;
                }
            }
        }
    }

    /** If the connection has turned read-only, the work runs again on another. */
    private <T> T onOneConnection(Supplier<T> work) {
        for (int tries = 1; ; tries++) {
            try (OwnConnections.Bound connection = own.bind()) {
                ServerSessions.Loan loan = loan();
                try {
                    return work.get();
                } catch (RuntimeException e) {
                    endSessionIfSilent(connection.physical(), loan);
                    broken.discardIfClosed(connection.physical());
                    SQLException cause = Failures.find(e, SQLException.class);
                    if (cause == null
                            || !dialect.isReadOnly(cause)
                            || tries == BrokenConnections.MOST_READ_ONLY
                            || !broken.discardReadOnly(connection.physical())) {
                        throw e;
                    }
                }
            }
        }
    }

    /**
     * A driver closes a connection that has not answered in time. The server may not learn of that, and would keep the
     * transaction's locks. A connection that fails at once has been closed by the server.
     */
    private void endSessionIfSilent(PhysicalConnection connection, ServerSessions.@Nullable Loan loan) {
        if (loan != null && connection.isClosed() && loan.age().compareTo(SHORTEST_SILENCE) >= 0) {
            broken.renewAll("one of them has not answered");
            loan.endWhenIdle(connection);
        }
    }
}
