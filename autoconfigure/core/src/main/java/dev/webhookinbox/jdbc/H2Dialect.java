package dev.webhookinbox.jdbc;

import dev.webhookinbox.support.Throttle;
import java.sql.SQLException;
import java.time.Duration;
import java.util.Optional;
import java.util.concurrent.locks.Lock;
import java.util.concurrent.locks.ReentrantLock;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.util.Assert;

/** H2, which acknowledges a commit before it has written it. */
final class H2Dialect implements Dialect {

    private static final Lock SCHEMA = new ReentrantLock();

    private final String url;

    /** Each flush adds 50 KB or more to the file, which H2 does not reuse for 45 s. Requests that wait meanwhile share the next. */
    private final Throttle flushes = new Throttle(500, Duration.ofMillis(25));

    H2Dialect(String url) {
        this.url = url;
    }

    @Override
    public String name() {
        return "h2";
    }

    @Override
    public String schemaQuery(String table) {
        return "select current_schema";
    }

    @Override
    public boolean isDenied(SQLException failure) {
        return "90096".equals(failure.getSQLState());
    }

    /** H2 releases a savepoint without looking for it. A transaction has an id once it has changed something. */
    @Override
    public @Nullable Runnable markTransaction(JdbcClient sql) {
        Supplier<Optional<String>> id =
                () -> sql.sql("select transaction_id()").query(String.class).optional();
        Optional<String> marked = id.get();
        return marked.isEmpty()
                ? null
                : () -> Assert.state(marked.equals(id.get()), "The transaction has been rolled back");
    }

    @Override
    public String now() {
        return "cast(extract(epoch from current_timestamp(6)) * 1000000 as bigint)";
    }

    /** An embedded database has one process. */
    @Override
    public void exclusively(JdbcClient sql, Runnable work) {
        SCHEMA.lock();
        try {
            work.run();
            // The next holder must see the version row.
            sql.sql("commit").update();
        } finally {
            SCHEMA.unlock();
        }
    }

    @Override
    public void flush(JdbcClient sql) {
        if (!isInMemory()) {
            flushes.awaitTurn();
            sql.sql("checkpoint sync").update();
        }
    }

    /** An interrupt closes a file channel, unless the URL asks for a file system that opens it again. */
    @Override
    public boolean survivesInterrupts() {
        return isInMemory() || url.matches("jdbc:h2:(file:)?(retry|async|tcp|ssl):.*");
    }

    @Override
    public boolean reportsClosedConnections() {
        return false;
    }

    @Override
    public boolean isInMemory() {
        return url.startsWith("jdbc:h2:mem:") || url.contains("/mem:");
    }
}
