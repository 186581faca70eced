package dev.webhookinbox.it.web;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.webhookinbox.WebhookEvent;
import dev.webhookinbox.WebhookListener;
import dev.webhookinbox.WebhookStatus;
import dev.webhookinbox.it.support.App;
import dev.webhookinbox.it.support.Db;
import dev.webhookinbox.it.support.Engine;
import dev.webhookinbox.it.support.Library;
import dev.webhookinbox.it.support.Script;
import dev.webhookinbox.it.support.Waiting;
import jakarta.persistence.Entity;
import jakarta.persistence.EntityManager;
import jakarta.persistence.Id;
import jakarta.persistence.PersistenceContext;
import java.util.List;
import javax.sql.DataSource;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.springframework.beans.factory.annotation.Qualifier;
import org.springframework.beans.factory.annotation.Value;
import org.springframework.boot.jdbc.DataSourceBuilder;
import org.springframework.boot.persistence.autoconfigure.EntityScan;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Primary;
import org.springframework.jdbc.core.JdbcTemplate;
import org.springframework.jdbc.support.JdbcTransactionManager;
import org.springframework.transaction.PlatformTransactionManager;
import org.springframework.util.Assert;

/** The inbox beside the application's own ways with its databases. */
@Tag("slow")
class PersistenceTest {

    private final Db db = Engine.POSTGRESQL.create();

    @ParameterizedTest
    @EnumSource(names = {"POSTGRESQL", "MARIADB"})
    void withAutoCommitOffEventsAndCompletionsAreCommitted(Engine engine) {
        Db own = engine.create().withEffects();
        try (App app = App.with(Script.class)
                .on(own)
                .set("spring.datasource.hikari.auto-commit=false", "webhooks.providers.booqr.ordering.key={/id}")
                .start()) {
            app.sender().deliver("evt_1", "one.x");
            assertThat(own.count("webhook_event")).isOne();
            app.sender().deliver("evt_2", "slow.x");

            Waiting.briefly().until(() -> own.count("webhook_job where state = 'DONE'") == 2);
            assertThat(own.effects("evt_1")).isOne();
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"PostgreSQL;DATABASE_TO_LOWER=TRUE", "MySQL;DATABASE_TO_LOWER=TRUE", "MariaDB"})
    void h2WorksInTheModesThatStandInForOtherDatabases(String mode) {
        Db h2 = new Db(Engine.H2.create().url() + ";MODE=" + mode, "sa").withEffects();
        try (App app = App.with(Script.class)
                .on(h2)
                .set("webhooks.providers.booqr.ordering.key={/id}")
                .start()) {
            app.sender().deliver("evt_1", "both.x");
            app.sender().deliver("evt_2", "none");

            assertThat(app.awaitStatus("evt_1", WebhookStatus.DONE).body())
                    .asString(UTF_8)
                    .contains("both.x");
            assertThat(h2.effects("evt_1")).isEqualTo(2);
        }
    }

    @Test
    void aJpaEntityIsRolledBackWithItsFailedAttempt() {
        try (App app = App.with(Jpa.class)
                .using(Library.JPA)
                .on(db)
                .set("spring.jpa.hibernate.ddl-auto=update", "webhooks.retry.initial-delay=0")
                .start()) {
            app.sender().deliver("evt_1", "x");

            assertThat(app.awaitStatus("evt_1", WebhookStatus.DONE)
                            .listeners()
                            .get(0)
                            .attempts())
                    .extracting(attempt -> attempt.error() == null
                            ? "ok"
                            : attempt.error().lines().findFirst().orElseThrow())
                    .containsExactly("java.lang.IllegalStateException: after the save", "ok");
            assertThat(db.jdbc().queryForList("select attempt from stay", Integer.class))
                    .containsExactly(2);
        }
    }

    @Test
    void theInboxLivesInTheChosenDataSourceAndUsesItsTransactionManager() {
        Db main = Engine.POSTGRESQL.create();
        db.withEffects();
        App.Builder two = App.with(TwoDataSources.class).set("main.url=" + main.url(), "inbox.url=" + db.url());
        assertThatThrownBy(two.set("webhooks.store.data-source=typo")::start)
                .rootCause()
                .hasMessageContaining("[main, inbox]");

        try (App app = two.set("webhooks.store.data-source=inbox", "webhooks.retry.initial-delay=0")
                .start()) {
            app.bean(Script.class).on("first", event -> Assert.state(event.attempt() > 1, "once more"));
            app.sender().deliver("evt_1", "one.x");

            app.awaitStatus("evt_1", WebhookStatus.DONE);
            assertThat(db.effects("evt_1")).isOne();
            assertThat(main.count("pg_tables where tablename like 'webhook%'")).isZero();
        }
    }

    @ParameterizedTest
    @EnumSource(names = {"FLYWAY", "LIQUIBASE"})
    void migrationsRunFirstAlsoOnRestart(Library tool) {
        App.Builder settings = App.with(Script.class)
                .using(tool)
                .on(db)
                .set(
                        "spring.flyway.locations=classpath:migrations",
                        "spring.liquibase.change-log=classpath:migrations/V1__effects.sql",
                        "spring.liquibase.analytics-enabled=false");
        for (String id : List.of("first start", "restart")) {
            try (App app = settings.start()) {
                app.sender().deliver(id, "one.x");
                app.awaitStatus(id, WebhookStatus.DONE);
            }
        }
        assertThat(db.count("effect")).isEqualTo(2);
    }

    @Test
    void theSchemaCanBeLeftToFlyway() {
        App.Builder settings = App.with().on(db).set("webhooks.store.initialize-schema=never");
        assertThatThrownBy(settings::start)
                .rootCause()
                .hasMessageContaining("dev/webhookinbox/schema/postgresql/V1__webhook_inbox.sql");

        try (App app = settings.using(Library.FLYWAY)
                .set("spring.flyway.locations=classpath:dev/webhookinbox/schema/{vendor}")
                .start()) {
            app.sender().deliver("evt_1", "x");
            assertThat(db.count("flyway_schema_history where success")).isEqualTo(2);
        }
    }

    @Entity(name = "stay")
    static class Stay {

        @Id
        Integer attempt;
    }

    @EntityScan(basePackageClasses = Stay.class)
    static class Jpa {

        @PersistenceContext
        EntityManager entities;

        @WebhookListener("x")
        void save(WebhookEvent event) {
            Stay stay = new Stay();
            stay.attempt = event.attempt();
            entities.persist(stay);
            entities.flush();
            Assert.state(event.attempt() > 1, "after the save");
        }
    }

    static class TwoDataSources {

        @Bean
        @Primary
        DataSource main(@Value("${main.url}") String url) {
            return DataSourceBuilder.create().url(url).username("postgres").build();
        }

        @Bean
        DataSource inbox(@Value("${inbox.url}") String url) {
            return DataSourceBuilder.create().url(url).username("postgres").build();
        }

        @Bean
        @Primary
        PlatformTransactionManager mainTransactions(DataSource main) {
            return new JdbcTransactionManager(main);
        }

        @Bean
        PlatformTransactionManager inboxTransactions(@Qualifier("inbox") DataSource inbox) {
            return new JdbcTransactionManager(inbox);
        }

        @Bean
        Script script(@Qualifier("inbox") DataSource inbox) {
            return new Script(new JdbcTemplate(inbox));
        }
    }
}
