package dev.webhookinbox.jdbc.pool;

import com.zaxxer.hikari.HikariConfigMXBean;
import com.zaxxer.hikari.HikariDataSource;
import com.zaxxer.hikari.HikariPoolMXBean;
import dev.webhookinbox.support.Failures;
import java.sql.Connection;
import java.sql.SQLException;
import java.util.OptionalInt;
import javax.sql.DataSource;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.springframework.beans.DirectFieldAccessor;
import org.springframework.boot.jdbc.DataSourceUnwrapper;
import org.springframework.jdbc.datasource.DataSourceUtils;
import org.springframework.util.ClassUtils;

/** What JDBC has no way to tell a connection pool. No pool is a dependency. */
public final class Pools {

    private static final Logger log = LoggerFactory.getLogger(Pools.class);

    private static final @Nullable Class<?> HIKARI = ifPresent("com.zaxxer.hikari.HikariDataSource");
    private static final @Nullable Class<?> HIKARI_CONNECTION = ifPresent("com.zaxxer.hikari.pool.ProxyConnection");
    private static final @Nullable Class<?> TOMCAT_CONNECTION =
            ifPresent("org.apache.tomcat.jdbc.pool.PooledConnection");

    private Pools() {}

    static @Nullable Class<?> ifPresent(String name) {
        ClassLoader loader = Pools.class.getClassLoader();
        return ClassUtils.isPresent(name, loader) ? ClassUtils.resolveClassName(name, loader) : null;
    }

    /**
     * Keeps the pool from lending this connection again. Hikari and Tomcat's pool do not look whether a connection that they
     * get back is closed, and do not validate one that was in use a moment ago.
     *
     * @return whether the pool has been told
     */
    static boolean markBroken(Connection borrowed) {
        try {
            Connection pooled = DataSourceUtils.getTargetConnection(borrowed);
            if (TOMCAT_CONNECTION != null && pooled.isWrapperFor(TOMCAT_CONNECTION)) {
                TOMCAT_CONNECTION
                        .getMethod("setDiscarded", boolean.class)
                        .invoke(pooled.unwrap(TOMCAT_CONNECTION), true);
                return true;
            }
            // The metadata leads past a tracing proxy to the pool's own, as long as the connection is open.
            pooled = isHikaris(pooled) ? pooled : pooled.getMetaData().getConnection();
            if (isHikaris(pooled)) {
                // Hikari's evictConnection needs the pool that owns the connection, which a routing data source hides.
                new DirectFieldAccessor(pooled).setPropertyValue("poolEntry.evict", true);
                return true;
            }
        } catch (SQLException | ReflectiveOperationException | RuntimeException e) {
            log.debug("Cannot tell the pool of a broken connection: {}", Failures.summary(e));
        }
        return false;
    }

    private static boolean isHikaris(Connection connection) {
        return HIKARI_CONNECTION != null && HIKARI_CONNECTION.isInstance(connection);
    }

    /** Has Hikari replace its idle connections now, and the others when they come back. Returns false for another pool. */
    public static boolean renew(DataSource dataSource) {
        return HIKARI != null && Hikari.renew(dataSource);
    }

    /** The most connections that the pool opens, if it is Hikari. */
    public static OptionalInt size(DataSource dataSource) {
        return HIKARI == null ? OptionalInt.empty() : Hikari.size(dataSource);
    }

    private static final class Hikari {

        static boolean renew(DataSource dataSource) {
            HikariDataSource pool = behind(dataSource);
            HikariPoolMXBean connections = pool == null ? null : pool.getHikariPoolMXBean();
            if (connections != null) {
                connections.softEvictConnections();
            }
            return connections != null;
        }

        static OptionalInt size(DataSource dataSource) {
            HikariDataSource pool = behind(dataSource);
            return pool == null ? OptionalInt.empty() : OptionalInt.of(pool.getMaximumPoolSize());
        }

        private static @Nullable HikariDataSource behind(DataSource dataSource) {
            return DataSourceUnwrapper.unwrap(dataSource, HikariConfigMXBean.class, HikariDataSource.class);
        }
    }
}
