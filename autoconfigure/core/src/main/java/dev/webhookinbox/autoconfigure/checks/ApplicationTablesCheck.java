package dev.webhookinbox.autoconfigure.checks;

import java.util.stream.Stream;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.springframework.boot.context.properties.bind.Bindable;
import org.springframework.boot.context.properties.bind.Binder;
import org.springframework.context.ApplicationContext;
import org.springframework.util.ClassUtils;

/**
 * Warns where Spring Boot creates the application's tables in a test's in-memory database, but not in the {@link
 * EmbeddedDatabase}. No default is changed instead, because a generated or repeated script could damage the rows in the file.
 */
public final class ApplicationTablesCheck {

    private static final Logger log = LoggerFactory.getLogger(ApplicationTablesCheck.class);

    private final ApplicationContext context;
    private final Binder settings;

    public ApplicationTablesCheck(ApplicationContext context) {
        this.context = context;
        this.settings = Binder.get(context.getEnvironment());
    }

    /** Creates no bean, so that it can run before the first query fails. */
    public void run() {
        if ((hasScript("schema") || hasScript("data")) && !isSet("spring.sql.init.mode")) {
            log.warn("The database is an H2 file, on which Spring Boot does not run schema.sql or data.sql."
                    + " Set spring.sql.init.mode to always, which runs them at every start, or to never.");
        }
        if (hasBean("jakarta.persistence.EntityManagerFactory") && !hasChosenHowToCreateTables()) {
            log.warn("The database is an H2 file, in which Hibernate does not create the tables of your entities."
                    + " Set spring.jpa.hibernate.ddl-auto to update, or to none if you create them yourself.");
        }
    }

    private boolean hasChosenHowToCreateTables() {
        return hasScript("schema")
                || hasBean("org.flywaydb.core.Flyway")
                || hasBean("liquibase.integration.spring.SpringLiquibase")
                || Stream.of(
                                "spring.jpa.hibernate.ddl-auto",
                                "spring.jpa.generate-ddl",
                                "spring.jpa.properties.hibernate.hbm2ddl.auto",
                                "spring.jpa.properties.jakarta.persistence.schema-generation.database.action")
                        .anyMatch(this::isSet);
    }

    private boolean hasScript(String kind) {
        return isSet("spring.sql.init." + kind + "-locations")
                || context.getResource("classpath:" + kind + ".sql").exists();
    }

    private boolean isSet(String property) {
        return settings.bind(property, Bindable.listOf(String.class)).isBound();
    }

    private boolean hasBean(String type) {
        ClassLoader loader = context.getClassLoader();
        return ClassUtils.isPresent(type, loader)
                && context.getBeanNamesForType(ClassUtils.resolveClassName(type, loader), true, false).length > 0;
    }
}
