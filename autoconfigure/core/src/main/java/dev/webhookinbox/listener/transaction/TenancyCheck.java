package dev.webhookinbox.listener.transaction;

import dev.webhookinbox.WebhookInterceptor;
import dev.webhookinbox.jdbc.pool.DataSources;
import dev.webhookinbox.listener.method.OptionalLibrary;
import javax.sql.DataSource;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.springframework.beans.factory.ListableBeanFactory;

/** Warns of set-ups that read the tenant when a transaction opens, which is before a listener could set it. */
public final class TenancyCheck {

    private static final Logger log = LoggerFactory.getLogger(TenancyCheck.class);

    private TenancyCheck() {}

    public static void warnIfThereIsNoInterceptor(ListableBeanFactory beans) {
        if (beans.getBeanNamesForType(WebhookInterceptor.class).length > 0) {
            return;
        }
        if (beans.getBeanProvider(DataSource.class).stream().anyMatch(DataSources::isRouting)) {
            warn("an AbstractRoutingDataSource");
        } else if (OptionalLibrary.HIBERNATE.isPresent() && HibernateSessions.hasTenants(beans)) {
            warn("Hibernate's multi-tenancy");
        }
    }

    private static void warn(String setUp) {
        log.warn(
                "The application uses {}, and there is no WebhookInterceptor. A listener's transaction opens before its method"
                        + " runs, so a tenant that the method sets may come too late, and its writes go to the default tenant."
                        + " Set the tenant in a WebhookInterceptor bean.",
                setUp);
    }
}
