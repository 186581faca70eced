package dev.webhookinbox.autoconfigure;

import static java.util.Objects.requireNonNullElseGet;

import dev.webhookinbox.autoconfigure.checks.ApplicationTablesCheck;
import dev.webhookinbox.autoconfigure.settings.WebhookProperties;
import java.util.List;
import javax.sql.DataSource;
import org.springframework.boot.autoconfigure.AutoConfiguration;
import org.springframework.boot.autoconfigure.condition.ConditionOutcome;
import org.springframework.boot.autoconfigure.condition.ConditionalOnClass;
import org.springframework.boot.autoconfigure.condition.ConditionalOnMissingBean;
import org.springframework.boot.autoconfigure.condition.SpringBootCondition;
import org.springframework.boot.context.properties.EnableConfigurationProperties;
import org.springframework.context.ApplicationContext;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.ConditionContext;
import org.springframework.context.annotation.Conditional;
import org.springframework.context.annotation.Import;
import org.springframework.core.env.Environment;
import org.springframework.core.type.AnnotatedTypeMetadata;

/** Gives an application with no database an H2 file, where Spring Boot would give it one in memory. */
@AutoConfiguration(
        beforeName = {
            "org.springframework.boot.jdbc.autoconfigure.DataSourceAutoConfiguration",
            "org.springframework.boot.autoconfigure.jdbc.DataSourceAutoConfiguration"
        },
        afterName = {
            "org.springframework.boot.r2dbc.autoconfigure.R2dbcAutoConfiguration",
            "org.springframework.boot.autoconfigure.r2dbc.R2dbcAutoConfiguration"
        })
@ConditionalOnClass(name = "org.h2.Driver")
@ConditionalOnMissingBean(
        value = DataSource.class,
        type = {
            "org.springframework.boot.jdbc.autoconfigure.JdbcConnectionDetails",
            "org.springframework.boot.autoconfigure.jdbc.JdbcConnectionDetails",
            "io.r2dbc.spi.ConnectionFactory"
        })
@Conditional(WebhookEmbeddedDatabaseAutoConfiguration.NoDatabaseConfigured.class)
@EnableConfigurationProperties(WebhookProperties.class)
@Import(GenerationImports.Connection.class)
public final class WebhookEmbeddedDatabaseAutoConfiguration {

    private WebhookEmbeddedDatabaseAutoConfiguration() {}

    @Bean
    static Login webhookEmbeddedDatabase(WebhookProperties properties, ApplicationContext context) {
        // Ahead-of-time processing decides conditions at build time, when the URL is often not known yet.
        Login login = requireNonNullElseGet(
                Login.configuredIn(context.getEnvironment()),
                () -> EmbeddedDatabase.in(properties.store(), context.getClassLoader()));
        if (login.embedded()) {
            new ApplicationTablesCheck(context).run();
        }
        return login;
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
            return EmbeddedDatabase.isUnwantedIn(environment)
                    ? ConditionOutcome.noMatch("a test keeps Spring Boot's in-memory database")
                    : ConditionOutcome.match("no database is configured");
        }
    }
}
