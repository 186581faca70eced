package dev.webhookinbox.jdbc.pool;

import java.sql.SQLException;
import javax.sql.DataSource;
import org.springframework.jdbc.datasource.lookup.AbstractRoutingDataSource;

/** Looks through the proxies of a data source. */
public final class DataSources {

    private DataSources() {}

    /** Whether it picks a database for each connection, as applications with tenants have it do. */
    public static boolean isRouting(DataSource dataSource) {
        try {
            return dataSource.isWrapperFor(AbstractRoutingDataSource.class);
        } catch (SQLException | RuntimeException cannotTell) {
            return false;
        }
    }
}
