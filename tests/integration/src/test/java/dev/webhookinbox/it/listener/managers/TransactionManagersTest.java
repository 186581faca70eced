package dev.webhookinbox.it.listener.managers;

import static org.assertj.core.api.Assertions.assertThat;

import dev.webhookinbox.WebhookEvent;
import dev.webhookinbox.WebhookListener;
import dev.webhookinbox.it.support.App;
import dev.webhookinbox.it.support.Db;
import dev.webhookinbox.it.support.Engine;
import dev.webhookinbox.it.support.Library;
import jakarta.persistence.Entity;
import jakarta.persistence.EntityManager;
import jakarta.persistence.EntityManagerFactory;
import jakarta.persistence.Id;
import jakarta.persistence.PersistenceContext;
import java.util.List;
import javax.sql.DataSource;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.springframework.beans.factory.annotation.Value;
import org.springframework.boot.jdbc.DataSourceBuilder;
import org.springframework.boot.persistence.autoconfigure.EntityScan;
import org.springframework.boot.test.system.CapturedOutput;
import org.springframework.boot.test.system.OutputCaptureExtension;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Primary;
import org.springframework.jdbc.support.JdbcTransactionManager;
import org.springframework.orm.jpa.JpaTransactionManager;
import org.springframework.transaction.PlatformTransactionManager;
import org.springframework.transaction.annotation.Transactional;
import org.springframework.util.Assert;

/** Which of an application's transaction managers a listener gets. */
@ExtendWith(OutputCaptureExtension.class)
@Tag("slow")
class TransactionManagersTest {

    private final Db db = Engine.POSTGRESQL.create();

    private App.Builder app(Class<?>... beans) {
        return App.with(beans).using(Library.JPA).on(db).retryingAtOnce(2).set("spring.jpa.hibernate.ddl-auto=update");
    }

    private List<Integer> savedAttempts() {
        return db.jdbc().queryForList("select attempt from visit", Integer.class);
    }

    @ParameterizedTest
    @ValueSource(classes = {JpaByItsUsualName.class, JpaByAnotherName.class})
    void aJdbcManagerThatIsDeclaredFirstDoesNotDisplaceJpas(Class<?> jpa) {
        try (App app = app(Jdbc.class, jpa, Visits.class).start()) {
            app.sender().deliver("evt_1", "plain");

            assertThat(app.awaitErrors("evt_1")).hasSize(1);
            assertThat(savedAttempts()).containsExactly(2);
        }
    }

    @Test
    void theNamedManagerAppliesAndAWriteThatThePrimaryOneWouldDropFails() {
        try (App app = app(PrimaryJdbc.class, JpaByAnotherName.class, Visits.class, NamingJpa.class)
                .start()) {
            app.sender().deliver("named", "named");
            assertThat(app.awaitErrors("named")).singleElement().asString().contains("after the save");
            assertThat(savedAttempts()).containsExactly(2);

            db.jdbc().execute("delete from visit");
            app.sender().deliver("plain", "plain");
            assertThat(app.awaitErrors("plain")).last().asString().contains("changed JPA entities", "@Transactional");
        }
    }

    @Test
    void aManagerOfAnotherDatabaseIsNamedAtStartUp(CapturedOutput log) {
        try (App app = app(InboxApart.class, JpaByAnotherName.class, NamingJpa.class)
                .set("inbox.url=" + Engine.POSTGRESQL.create().url(), "webhooks.store.data-source=inbox")
                .start()) {
            assertThat(log).containsPattern("NamingJpa.save\\(\\).*'jpa'.*at least once");
            app.sender().deliver("named", "named");

            assertThat(app.awaitErrors("named")).hasSize(1);
            assertThat(savedAttempts()).containsExactly(2);
        }
    }

    @Entity(name = "visit")
    static class Visit {

        @Id
        Integer attempt;

        static void saveAndFailOnce(EntityManager entities, WebhookEvent event) {
            Visit visit = new Visit();
            visit.attempt = event.attempt();
            entities.persist(visit);
            Assert.state(event.attempt() > 1, "after the save");
        }
    }

    @EntityScan(basePackageClasses = Visit.class)
    static class Visits {

        @PersistenceContext
        EntityManager entities;

        @WebhookListener("plain")
        void save(WebhookEvent event) {
            Visit.saveAndFailOnce(entities, event);
        }
    }

    @EntityScan(basePackageClasses = Visit.class)
    static class NamingJpa {

        @PersistenceContext
        EntityManager entities;

        @Transactional("jpa")
        @WebhookListener("named")
        void save(WebhookEvent event) {
            Visit.saveAndFailOnce(entities, event);
        }
    }

    static class Jdbc {

        @Bean
        PlatformTransactionManager plainJdbc(DataSource dataSource) {
            return new JdbcTransactionManager(dataSource);
        }
    }

    static class PrimaryJdbc {

        @Bean
        @Primary
        PlatformTransactionManager plainJdbc(DataSource dataSource) {
            return new JdbcTransactionManager(dataSource);
        }
    }

    static class JpaByItsUsualName {

        @Bean
        PlatformTransactionManager transactionManager(EntityManagerFactory factory) {
            return new JpaTransactionManager(factory);
        }
    }

    static class JpaByAnotherName {

        @Bean
        PlatformTransactionManager jpa(EntityManagerFactory factory) {
            return new JpaTransactionManager(factory);
        }
    }

    static class InboxApart {

        @Bean
        @Primary
        DataSource main(@Value("${spring.datasource.url}") String url) {
            return DataSourceBuilder.create().url(url).username("postgres").build();
        }

        @Bean
        DataSource inbox(@Value("${inbox.url}") String url) {
            return DataSourceBuilder.create().url(url).username("postgres").build();
        }
    }
}
