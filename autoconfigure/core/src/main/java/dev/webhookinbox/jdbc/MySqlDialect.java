package dev.webhookinbox.jdbc;

import dev.webhookinbox.support.Failures;
import dev.webhookinbox.support.SetupException;
import java.sql.Connection;
import java.sql.SQLException;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.springframework.dao.CannotAcquireLockException;
import org.springframework.jdbc.core.simple.JdbcClient;

/** MySQL and MariaDB, through either one's driver. */
final class MySqlDialect implements Dialect {

    private static final Pattern VERSION = Pattern.compile("(?:5\\.5\\.5-)?(\\d+)\\.(\\d+)");
    private static final String LOCK = "'webhook_inbox_schema'";

    /** To a database, a table or a column. */
    private static final Set<Integer> ACCESS_DENIED = Set.of(1044, 1142, 1143);

    /** The server has {@code read_only} set, the session is read-only, or the storage is. */
    private static final Set<Integer> READ_ONLY = Set.of(1290, 1792, 1836);

    /** MariaDB's serialization failure, under {@code innodb_snapshot_isolation}. */
    private static final int RECORD_HAS_CHANGED = 1020;

    private MySqlDialect() {}

    static MySqlDialect of(String version) {
        Matcher numbers = VERSION.matcher(version);
        int needed = version.contains("MariaDB") ? 1006 : 800;
        if (numbers.lookingAt()
                && Integer.parseInt(numbers.group(1)) * 100 + Integer.parseInt(numbers.group(2)) < needed) {
            throw new SetupException(
                    "The webhook inbox needs SKIP LOCKED, which the database version " + version + " lacks.",
                    "Use MySQL 8 or MariaDB 10.6, or a later version.");
        }
        return new MySqlDialect();
    }

    @Override
    public String name() {
        return "mysql";
    }

    @Override
    public String schemaQuery(String table) {
        return "select database()";
    }

    @Override
    public boolean isDenied(SQLException failure) {
        return ACCESS_DENIED.contains(failure.getErrorCode());
    }

    @Override
    public boolean isConflict(SQLException failure) {
        return Dialect.super.isConflict(failure) || failure.getErrorCode() == RECORD_HAS_CHANGED;
    }

    @Override
    public Runnable markTransaction(JdbcClient sql) {
        sql.sql("savepoint inbox_mark").update();
        return () -> sql.sql("release savepoint inbox_mark").update();
    }

    @Override
    public boolean isReadOnly(SQLException failure) {
        return READ_ONLY.contains(failure.getErrorCode());
    }

    @Override
    public String now() {
        return "timestampdiff(microsecond, '1970-01-01 00:00:00', utc_timestamp(6))";
    }

    @Override
    public void exclusively(JdbcClient sql, Runnable work) {
        if (sql.sql("select get_lock(" + LOCK + ", 25)").query(Integer.class).single() != 1) {
            throw new CannotAcquireLockException("Another instance is still creating the webhook inbox's tables");
        }
        try {
            work.run();
            // The next holder must see the version row, and the lock does not wait for the transaction's end.
            sql.sql("commit").update();
        } finally {
            sql.sql("select release_lock(" + LOCK + ")").query().listOfRows();
        }
    }

    /** Percona XtraDB Cluster and MariaDB's Galera refuse it with general error codes, so only the text tells. */
    @Override
    public @Nullable String refusedLockIn(RuntimeException failure) {
        return Failures.summary(failure).contains("GET_LOCK") ? "GET_LOCK" : null;
    }

    @Override
    public void check(JdbcClient sql) {
        String text = "\u00e9\ud83d\ude00\u65e5";
        if (!text.equals(sql.sql("select convert(? using utf8mb4)")
                .param(text)
                .query(String.class)
                .single())) {
            throw new SetupException(
                    "The database connection does not carry all of Unicode, so the webhook inbox would garble event ids and headers.",
                    "Remove characterEncoding, characterSetResults and connectionCollation from the JDBC URL, or set them to UTF-8.");
        }
    }

    /** Also at MySQL's default level. Changing the level would take six more round trips. */
    @Override
    public boolean queriesSeeCommitted(int isolation) {
        return isolation == Connection.TRANSACTION_READ_COMMITTED
                || isolation == Connection.TRANSACTION_REPEATABLE_READ;
    }

    @Override
    public SessionQueries sessions() {
        return new MySqlSessions();
    }
}
