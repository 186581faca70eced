package dev.webhookinbox.it.listener.tenants;

import java.util.HashMap;
import java.util.Map;
import javax.sql.DataSource;
import org.jspecify.annotations.Nullable;
import org.springframework.jdbc.datasource.lookup.AbstractRoutingDataSource;

class DatabasePerTenant extends AbstractRoutingDataSource {

    DatabasePerTenant(DataSource shared, Map<String, DataSource> tenants) {
        setDefaultTargetDataSource(shared); // holds the inbox
        setTargetDataSources(new HashMap<>(tenants));
        setLenientFallback(false); // an unknown tenant must not get the shared database
    }

    @Override
    protected @Nullable Object determineCurrentLookupKey() {
        return Tenants.current();
    }
}
