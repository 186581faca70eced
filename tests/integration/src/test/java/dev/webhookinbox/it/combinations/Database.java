package dev.webhookinbox.it.combinations;

import static java.sql.Connection.TRANSACTION_READ_COMMITTED;
import static java.sql.Connection.TRANSACTION_REPEATABLE_READ;

import dev.webhookinbox.it.support.Db;
import dev.webhookinbox.it.support.Engine;
import java.time.Duration;

/** Where the inbox and the listener's rows are. The SQL is MySQL's, unless a value has its own. */
enum Database implements Value {
    H2(Engine.H2, TRANSACTION_READ_COMMITTED, "session_id()", "call abort_session(%d)") {
        /** With the file system of the embedded default, which survives an interrupt. */
        @Override
        Db create() {
            Db db = super.create();
            return new Db(db.url().replace(":file:", ":file:retry:"), db.user());
        }

        @Override
        long openTransactions(Db db) {
            return db.count("information_schema.sessions where contains_uncommitted");
        }
    },

    POSTGRESQL(Engine.POSTGRESQL, TRANSACTION_READ_COMMITTED, "pg_backend_pid()", "select pg_terminate_backend(%d)") {
        @Override
        long openTransactions(Db db) {
            return db.count("""
                    pg_stat_activity where datname = current_database() and backend_type = 'client backend'
                    and xact_start is not null and pid <> pg_backend_pid()""");
        }

        @Override
        void createRole(Db db, String role, String user) {
            db.jdbc().execute("""
                    create role %1$s;
                    create user %2$s noinherit in role %1$s;
                    grant all on schema public to %1$s;
                    grant all on written to %1$s""".formatted(role, user));
        }
    },

    MYSQL(Engine.MYSQL, TRANSACTION_REPEATABLE_READ, "connection_id()", "kill %d"),

    MARIADB(Engine.MARIADB, TRANSACTION_REPEATABLE_READ, "connection_id()", "kill %d");

    /** InnoDB refreshes its list of transactions only when nobody has read it for 100 ms. */
    static final Duration STATUS_INTERVAL = Duration.ofMillis(400);

    private final Engine engine;
    private final int usualIsolation;
    private final String sessionId;
    private final String endSession;

    Database(Engine engine, int usualIsolation, String sessionId, String endSession) {
        this.engine = engine;
        this.usualIsolation = usualIsolation;
        this.sessionId = sessionId;
        this.endSession = endSession;
    }

    Db create() {
        return engine.create();
    }

    int usualIsolation() {
        return usualIsolation;
    }

    String sessionQuery() {
        return "select " + sessionId;
    }

    void endSession(Db db, long session) {
        db.jdbc().execute(endSession.formatted(session));
    }

    long openTransactions(Db db) {
        return db.count("""
                information_schema.innodb_trx t join information_schema.processlist p on p.id = t.trx_mysql_thread_id
                where p.db = database() and p.id <> connection_id()""");
    }

    /** Adds a user who may use the tables only after it has set the role. */
    void createRole(Db db, String role, String user) {
        String schema = db.jdbc().queryForObject("select database()", String.class);
        db.jdbc()
                .batchUpdate(
                        "create role " + role,
                        "grant all on %s.* to %s".formatted(schema, role),
                        "create user " + user,
                        "grant %s to %s".formatted(role, user),
                        // Without any right of its own, the user could not connect to the schema.
                        "grant show view on %s.* to %s".formatted(schema, user));
    }
}
