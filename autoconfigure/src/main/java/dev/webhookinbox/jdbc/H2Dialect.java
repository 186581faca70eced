package dev.webhookinbox.jdbc;

import java.sql.SQLException;
import java.util.concurrent.locks.Lock;
import java.util.concurrent.locks.ReentrantLock;
import org.springframework.jdbc.core.simple.JdbcClient;

/** H2, which acknowledges a commit before it has written it. */
record H2Dialect(String url) implements Dialect {

    private static final Lock SCHEMA = new ReentrantLock();

    @Override
    public String name() {
        return "h2";
    }

    @Override
    public String schemaQuery() {
        return "select current_schema";
    }

    @Override
    public boolean isDenied(SQLException failure) {
        return "90096".equals(failure.getSQLState());
    }

    @Override
    public String nowQuery() {
        return "select cast(extract(epoch from current_timestamp(6)) * 1000000 as bigint)";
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
            sql.sql("checkpoint sync").update();
        }
    }

    boolean isInMemory() {
        return url.startsWith("jdbc:h2:mem:") || url.contains("/mem:");
    }
}
