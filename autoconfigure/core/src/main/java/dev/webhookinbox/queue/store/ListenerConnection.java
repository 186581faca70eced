package dev.webhookinbox.queue.store;

import dev.webhookinbox.jdbc.Database;
import java.sql.Connection;
import java.sql.SQLException;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Consumer;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.springframework.dao.DataAccessException;
import org.springframework.dao.DataAccessResourceFailureException;
import org.springframework.jdbc.core.JdbcTemplate;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.jdbc.datasource.DataSourceUtils;

/**
 * The connection of a listener's transaction. The application may have moved it to another schema, role or database,
 * as it does for tenants.
 */
final class ListenerConnection {

    private static final Logger log = LoggerFactory.getLogger(ListenerConnection.class);

    private final Database database;
    private final JdbcTemplate template;
    private final JdbcClient sql;

    /** Whether the connections with a URL lead to the inbox, once that is certain. */
    private final Map<String, Boolean> reachesInbox = new ConcurrentHashMap<>();

    private final Set<String> warnedOf = ConcurrentHashMap.newKeySet();

    ListenerConnection(Database database) {
        this.database = database;
        this.template = new JdbcTemplate(database.dataSource());
        this.sql = database.tables().qualifying(JdbcClient.create(template));
        reachesInbox.put(database.url(), true);
    }

    JdbcTemplate template() {
        return template;
    }

    JdbcClient sql() {
        return sql;
    }

    /**
     * Runs the work if the connection leads to the database that holds the job, and returns whether it does. The work is
     * told whether the connection is a plain one, with no wrapper that could be watching for its commit.
     */
    boolean ifOnTheInbox(Job job, Consumer<Boolean> work) {
        Connection connection = DataSourceUtils.getConnection(database.dataSource());
        try {
            String url = String.valueOf(connection.getMetaData().getURL());
            Boolean known = reachesInbox.get(url);
            if (known != null ? known : probe(connection, url, job)) {
                work.accept(DataSourceUtils.getTargetConnection(connection)
                        .getClass()
                        .getName()
                        .startsWith("com.zaxxer.hikari."));
                return true;
            }
            if (warnedOf.add(job.listener())) {
                log.warn(
                        "{} runs on another database than the inbox's, so its writes there happen at least once.",
                        job.listener());
            }
            return false;
        } catch (SQLException e) {
            throw new DataAccessResourceFailureException(
                    "Cannot tell which database the listener's transaction is on", e);
        } catch (DataAccessException e) {
            throw database.dialect().isDenied(e) ? denied(e) : e;
        } finally {
            DataSourceUtils.releaseConnection(connection, database.dataSource());
        }
    }

    /** Asks the catalogue first, because a query on a missing table would spoil a PostgreSQL transaction. */
    private boolean probe(Connection connection, String url, Job job) throws SQLException {
        if (!database.tables().existIn(connection)) {
            reachesInbox.put(url, false);
            return false;
        }
        // A tenant's database may have the same tables, with other rows.
        boolean found =
                sql.sql("select count(*) from webhook_job where event_seq = ? and event_time = ? and event_size = ?")
                                .params(
                                        job.event().number(),
                                        job.event().time(),
                                        job.event().size())
                                .query(Long.class)
                                .single()
                        > 0;
        if (found) {
            reachesInbox.put(url, true);
        }
        return found;
    }

    private RuntimeException denied(DataAccessException cause) {
        return new IllegalStateException(
                "The listener's database role may not record its completion. It needs the use of the inbox's schema, and: "
                        + database.tables().qualify("grant select, update on webhook_job to <role>"),
                cause);
    }
}
