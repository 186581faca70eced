package dev.webhookinbox.autoconfigure;

import java.util.List;
import javax.sql.DataSource;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.springframework.boot.autoconfigure.AutoConfiguration;
import org.springframework.boot.autoconfigure.condition.ConditionOutcome;
import org.springframework.boot.autoconfigure.condition.ConditionalOnClass;
import org.springframework.boot.autoconfigure.condition.ConditionalOnMissingBean;
import org.springframework.boot.autoconfigure.condition.SpringBootCondition;
import org.springframework.boot.context.properties.EnableConfigurationProperties;
import org.springframework.boot.context.properties.bind.Binder;
import org.springframework.boot.jdbc.autoconfigure.DataSourceAutoConfiguration;
import org.springframework.boot.jdbc.autoconfigure.DataSourceProperties;
import org.springframework.boot.jdbc.autoconfigure.JdbcConnectionDetails;
import org.springframework.context.ApplicationContext;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.ConditionContext;
import org.springframework.context.annotation.Conditional;
import org.springframework.core.env.Environment;
import org.springframework.core.type.AnnotatedTypeMetadata;

/** Gives an application with no database an H2 file, where Spring Boot would give it one in memory. */
@AutoConfiguration(before = DataSourceAutoConfiguration.class)
@ConditionalOnClass(name = "org.h2.Driver")
@ConditionalOnMissingBean({DataSource.class, JdbcConnectionDetails.class})
@Conditional(WebhookEmbeddedDatabaseAutoConfiguration.NoDatabaseConfigured.class)
@EnableConfigurationProperties(WebhookProperties.class)
public final class WebhookEmbeddedDatabaseAutoConfiguration {

    private static final Logger log = LoggerFactory.getLogger(WebhookEmbeddedDatabaseAutoConfiguration.class);

    private WebhookEmbeddedDatabaseAutoConfiguration() {}

    @Bean
    static JdbcConnectionDetails webhookEmbeddedDatabase(WebhookProperties properties, ApplicationContext context) {
        // Ahead-of-time processing decides conditions at build time, when the URL is often not known yet.
        Binder binder = Binder.get(context.getEnvironment());
        if (binder.bind("spring.datasource.url", String.class).isBound()) {
            return new ConfiguredDatabase(binder.bindOrCreate("spring.datasource", DataSourceProperties.class));
        }
        EmbeddedDatabase database = EmbeddedDatabase.in(properties.store(), context.getClassLoader());
        log.info("No database is configured, so the webhook inbox is an H2 file in {}", database.directory());
        return database;
    }

    private record ConfiguredDatabase(DataSourceProperties properties) implements JdbcConnectionDetails {

        @Override
        public String getJdbcUrl() {
            return properties.determineUrl();
        }

        @Override
        public @Nullable String getUsername() {
            return properties.getUsername();
        }

        @Override
        public @Nullable String getPassword() {
            return properties.getPassword();
        }
    }

    static final class NoDatabaseConfigured extends SpringBootCondition {

        private static final List<String> LOCATIONS =
                List.of("url", "jndi-name", "hikari.jdbc-url", "hikari.data-source-class-name");

        @Override
        public ConditionOutcome getMatchOutcome(ConditionContext context, AnnotatedTypeMetadata metadata) {
            Environment environment = context.getEnvironment();
            if (LOCATIONS.stream().anyMatch(key -> environment.containsProperty("spring.datasource." + key))) {
                return ConditionOutcome.noMatch("a database is configured");
            }
            return isInSpringTest() && !environment.containsProperty("webhooks.store.directory")
                    ? ConditionOutcome.noMatch("a test keeps Spring Boot's in-memory database")
                    : ConditionOutcome.match("no database is configured");
        }

        private static boolean isInSpringTest() {
            return StackWalker.getInstance()
                    .walk(frames -> frames.map(StackWalker.StackFrame::getClassName)
                            .anyMatch(name -> name.startsWith("org.springframework.test.context.")
                                    || name.startsWith("org.springframework.boot.test.")));
        }
    }
}
