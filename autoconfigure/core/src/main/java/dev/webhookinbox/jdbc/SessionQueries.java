package dev.webhookinbox.jdbc;

import java.time.Duration;
import org.springframework.jdbc.core.simple.JdbcClient;

/** The statements with which a dialect looks at the sessions on its server. They run inside one transaction. */
public interface SessionQueries {

    /** An expression that differs between servers. */
    String serverName();

    /** Lets this transaction see what the user's other sessions are doing, and returns the id of its own session. */
    long begin(JdbcClient sql);

    /** How long the server has been running, in whole seconds. */
    long uptime(JdbcClient sql);

    /** Whether the session is gone, or is known to have had nothing to do for this long. */
    boolean isIdle(JdbcClient sql, long id, Duration time);

    /**
     * The same where a proxy hides the ids: whether the server is known to have had nothing to do, for this long, in any
     * transaction that could be one of this age.
     */
    boolean areAllIdle(JdbcClient sql, Duration age, Duration time);

    /** Ends this user's session with this id, unless it is known to be younger than this. */
    void end(JdbcClient sql, long id, Duration age);
}
