package dev.webhookinbox.autoconfigure;

import dev.webhookinbox.autoconfigure.settings.WebhookProperties;
import dev.webhookinbox.support.SetupException;
import java.util.UUID;
import javax.sql.DataSource;
import org.springframework.boot.autoconfigure.condition.ConditionalOnBean;
import org.springframework.boot.autoconfigure.condition.ConditionalOnMissingBean;
import org.springframework.boot.context.properties.bind.Bindable;
import org.springframework.boot.context.properties.bind.Binder;
import org.springframework.boot.jdbc.DataSourceBuilder;
import org.springframework.context.ApplicationContext;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Configuration;

/** Spring Boot makes no {@code DataSource} for an application that uses R2DBC, so the inbox gets one of its own. */
@Configuration(proxyBeanMethods = false)
@ConditionalOnBean(type = "io.r2dbc.spi.ConnectionFactory")
@ConditionalOnMissingBean(DataSource.class)
final class BesideR2dbcConfiguration {

    /** As a default candidate, it would bring a second transaction manager, and leave {@code @Transactional} with a choice. */
    @Bean(defaultCandidate = false)
    DataSource webhookDataSource(WebhookProperties properties, ApplicationContext context) {
        Login login = login(properties.store(), context);
        DataSource pool = DataSourceBuilder.create(context.getClassLoader())
                .url(login.url())
                .username(login.user())
                .password(login.password())
                .build();
        Binder.get(context.getEnvironment()).bind("spring.datasource.hikari", Bindable.ofInstance(pool));
        return pool;
    }

    private static Login login(WebhookProperties.Store store, ApplicationContext context) {
        Login service = BootGeneration.current().serviceConnection(context);
        Login known = service != null ? service : Login.configuredIn(context.getEnvironment());
        if (known != null) {
            return known;
        }
        if (EmbeddedDatabase.isUnwantedIn(context.getEnvironment())) {
            return new Login("jdbc:h2:mem:" + UUID.randomUUID(), "sa", "", false);
        }
        if (store.allowEmbedded()) {
            return EmbeddedDatabase.in(store, context.getClassLoader());
        }
        throw new SetupException(
                "The application uses R2DBC, and the webhook inbox needs JDBC.",
                "Add your database's JDBC driver, and set spring.datasource.url, username and password. To keep the inbox in an"
                        + " H2 file instead, set webhooks.store.allow-embedded to true.");
    }
}
