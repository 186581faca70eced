package dev.webhookinbox.jdbc;

import dev.webhookinbox.support.SetupException;
import java.io.IOException;
import java.net.Socket;
import java.sql.Connection;
import java.sql.SQLException;
import java.time.Duration;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.springframework.beans.DirectFieldAccessor;
import org.springframework.dao.CannotAcquireLockException;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.util.ClassUtils;

/** MySQL and MariaDB, through either one's driver. */
final class MySqlDialect implements Dialect, ServerSessions {

    private static final Pattern VERSION = Pattern.compile("(?:5\\.5\\.5-)?(\\d+)\\.(\\d+)");
    private static final String LOCK = "'webhook_inbox_schema'";

    /** To a database, a table or a column. */
    private static final Set<Integer> ACCESS_DENIED = Set.of(1044, 1142, 1143);

    private static final String OWN_SESSIONS =
            "from information_schema.processlist where user = substring_index(user(), '@', 1) and id <> connection_id()";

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
    public String nowQuery() {
        return "select timestampdiff(microsecond, '1970-01-01 00:00:00', utc_timestamp(6))";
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

    /** MariaDB's driver reads from the socket before it closes it, and so waits for the very thread that is stuck there. */
    @Override
    public void abort(Connection connection) throws SQLException {
        try {
            Object driver = connection.unwrap(
                    ClassUtils.forName("org.mariadb.jdbc.Connection", getClass().getClassLoader()));
            if (new DirectFieldAccessor(driver.getClass().getMethod("getClient").invoke(driver))
                            .getPropertyValue("socket")
                    instanceof Socket socket) {
                socket.close();
            }
        } catch (ReflectiveOperationException | SQLException | IOException | RuntimeException anotherDriver) {
            // Its own abort has to do.
        }
        connection.abort(Runnable::run);
    }

    /** Also at MySQL's default level. Changing the level would take six more round trips. */
    @Override
    public boolean queriesSeeCommitted(int isolation) {
        return isolation == Connection.TRANSACTION_READ_COMMITTED
                || isolation == Connection.TRANSACTION_REPEATABLE_READ;
    }

    @Override
    public ServerSessions sessions() {
        return this;
    }

    @Override
    public @Nullable Long idOf(Connection connection) {
        Long id = ServerSessions.idFrom(connection, "com.mysql.cj.jdbc.JdbcConnection", "getId");
        return id != null ? id : ServerSessions.idFrom(connection, "org.mariadb.jdbc.Connection", "getThreadId");
    }

    /** Only a privileged user sees when a transaction began, so any statement that has run for a second counts. */
    @Override
    public boolean isAtWork(Database database, Duration youngest, Duration oldest) {
        return database.sql()
                        .sql("select count(*) " + OWN_SESSIONS
                                + " and command in ('Query', 'Execute') and time between 1 and ?")
                        .param(oldest.toSeconds() + 1)
                        .query(Long.class)
                        .single()
                > 0;
    }

    /** Behind a proxy with ids of its own, the driver's id would name someone else's session. */
    @Override
    public void end(Database database, long id, Duration unchangedFor) {
        database.transaction(sql -> {
            Long own = sql.sql("select connection_id()").query(Long.class).single();
            boolean found = database.withConnection(connection -> own.equals(idOf(connection)))
                    && sql.sql("select count(*) " + OWN_SESSIONS + " and id = ? and time >= ?")
                                    .params(id, unchangedFor.toSeconds())
                                    .query(Long.class)
                                    .single()
                            > 0;
            return found ? sql.sql("kill " + id).update() : 0;
        });
    }
}
