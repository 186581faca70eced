package dev.webhookinbox.autoconfigure;

import static java.util.Objects.requireNonNull;

import dev.webhookinbox.WebhookInbox;
import dev.webhookinbox.WebhookScope;
import dev.webhookinbox.admin.JdbcWebhookInbox;
import dev.webhookinbox.autoconfigure.settings.ConfiguredKeys;
import dev.webhookinbox.autoconfigure.settings.WebhookProperties;
import dev.webhookinbox.intake.Submissions;
import dev.webhookinbox.jdbc.Database;
import dev.webhookinbox.jdbc.schema.SchemaChoice;
import dev.webhookinbox.jdbc.schema.SchemaMigrator;
import dev.webhookinbox.listener.Listeners;
import dev.webhookinbox.provider.EventReaders;
import dev.webhookinbox.provider.Presets;
import dev.webhookinbox.provider.Providers;
import dev.webhookinbox.provider.SettingsBinder;
import dev.webhookinbox.queue.JobQueue;
import dev.webhookinbox.support.SetupException;
import java.util.List;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import javax.sql.DataSource;
import org.jspecify.annotations.Nullable;
import org.springframework.beans.factory.BeanFactory;
import org.springframework.beans.factory.ListableBeanFactory;
import org.springframework.beans.factory.ObjectProvider;
import org.springframework.boot.autoconfigure.AutoConfiguration;
import org.springframework.boot.autoconfigure.condition.ConditionalOnMissingBean;
import org.springframework.boot.context.properties.EnableConfigurationProperties;
import org.springframework.boot.sql.init.dependency.DatabaseInitializationDependencyConfigurer;
import org.springframework.boot.sql.init.dependency.DependsOnDatabaseInitialization;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Import;
import org.springframework.context.annotation.ImportRuntimeHints;
import org.springframework.context.annotation.Lazy;
import org.springframework.core.env.Environment;
import org.springframework.jdbc.datasource.TransactionAwareDataSourceProxy;
import org.springframework.util.function.SingletonSupplier;

/** Sets up the inbox in the application's database. */
@AutoConfiguration(
        afterName = {
            "org.springframework.boot.jdbc.autoconfigure.DataSourceAutoConfiguration",
            "org.springframework.boot.autoconfigure.jdbc.DataSourceAutoConfiguration"
        })
@EnableConfigurationProperties(WebhookProperties.class)
@Import({
    DatabaseInitializationDependencyConfigurer.class,
    BesideR2dbcConfiguration.class,
    ListenerConfiguration.class,
    ForwardConfiguration.class,
    DispatchConfiguration.class,
    WebConfiguration.class
})
@ImportRuntimeHints(WebhookRuntimeHints.class)
public final class WebhookInboxAutoConfiguration {

    WebhookInboxAutoConfiguration() {}

    @Bean
    @ConditionalOnMissingBean
    Presets webhookPresets() {
        return new Presets();
    }

    @Bean
    @Lazy(false)
    ConfiguredKeys webhookConfiguredKeys(Environment environment, Presets presets) {
        return new ConfiguredKeys(environment, presets);
    }

    @Bean
    @ConditionalOnMissingBean
    EventReaders webhookEventReaders(Environment environment, Presets presets, ConfiguredKeys keys) {
        return new EventReaders(new SettingsBinder(environment, presets), keys.providerNames());
    }

    /** After Flyway and Liquibase, which refuse a schema that is not empty. */
    @Bean
    @ConditionalOnMissingBean
    @DependsOnDatabaseInitialization
    Database webhookDatabase(ListableBeanFactory beans, WebhookProperties properties, Environment environment) {
        WebhookProperties.Store store = properties.store();
        DataSource dataSource = dataSource(beans, store.dataSource());
        SchemaChoice choice = new SchemaChoice(
                dataSource, store.tablePrefix(), environment.getProperty("spring.liquibase.default-schema"));
        Database database = new Database(
                dataSource, store.tablePrefix(), store.schema() != null ? store.schema() : choice.choose());
        SchemaMigrator schema = new SchemaMigrator(database);
        if (store.initializeSchema() == WebhookProperties.SchemaInitialization.ALWAYS) {
            schema.migrate();
        } else {
            schema.check();
        }
        return database;
    }

    private static DataSource dataSource(ListableBeanFactory beans, @Nullable String name) {
        List<String> names = List.of(beans.getBeanNamesForType(DataSource.class));
        DataSource chosen = name == null
                ? beans.getBeanProvider(DataSource.class).getIfUnique()
                : names.contains(name) ? beans.getBean(name, DataSource.class) : null;
        if (chosen == null) {
            throw new SetupException(
                    "The webhook inbox cannot tell which DataSource to use. The application has " + names + ".",
                    "Name one of them in webhooks.store.data-source.");
        }
        // Through this proxy the inbox's own statements would join the application's transactions.
        return chosen instanceof TransactionAwareDataSourceProxy proxy
                ? requireNonNull(proxy.getTargetDataSource())
                : chosen;
    }

    @Bean
    static BackgroundQueries webhookBackgroundQueries() {
        return new BackgroundQueries();
    }

    /** For an instance that only receives. */
    @Bean
    @ConditionalOnMissingBean
    JobQueue webhookJobQueue(Database database) {
        return new JobQueue(database, null);
    }

    @Bean
    @ConditionalOnMissingBean
    WebhookInbox webhookInbox(
            Database database,
            JobQueue queue,
            ConfiguredKeys keys,
            Listeners listeners,
            EventReaders readers,
            BeanFactory beans) {
        ObjectProvider<Providers> providers = beans.getBeanProvider(Providers.class);
        // Asked for late, because a SignatureVerifier bean, which the providers need, may need the inbox.
        Supplier<Set<String>> signatureHeaders = SingletonSupplier.of(() -> providers.stream()
                .flatMap(configured -> configured.all().stream())
                .flatMap(provider -> provider.signatureHeaders().stream())
                .collect(Collectors.toSet()));
        return new JdbcWebhookInbox(
                database,
                queue,
                signatureHeaders,
                kind -> kind == WebhookScope.Kind.PROVIDER ? keys.providerNames() : listeners.ids(),
                new Submissions(database, queue, readers, beans)::submit);
    }
}
