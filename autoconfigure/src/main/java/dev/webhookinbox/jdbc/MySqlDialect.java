package dev.webhookinbox.jdbc;

import dev.webhookinbox.support.SetupException;
import java.sql.SQLException;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.springframework.dao.CannotAcquireLockException;
import org.springframework.jdbc.core.simple.JdbcClient;

/** MySQL and MariaDB, through either one's driver. */
final class MySqlDialect implements Dialect {

    private static final Pattern VERSION = Pattern.compile("(?:5\\.5\\.5-)?(\\d+)\\.(\\d+)");
    private static final String LOCK = "'webhook_inbox_schema'";

    /** To a database, a table or a column. */
    private static final Set<Integer> ACCESS_DENIED = Set.of(1044, 1142, 1143);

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
    public String schemaQuery() {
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
}
