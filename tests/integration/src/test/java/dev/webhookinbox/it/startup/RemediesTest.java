package dev.webhookinbox.it.startup;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.webhookinbox.it.support.App;
import dev.webhookinbox.it.support.Db;
import dev.webhookinbox.it.support.Engine;
import dev.webhookinbox.it.support.Library;
import dev.webhookinbox.it.support.Page;
import dev.webhookinbox.it.support.Recorder;
import dev.webhookinbox.it.support.Scratch;
import dev.webhookinbox.it.support.Sender;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import org.flywaydb.core.Flyway;
import org.junit.jupiter.api.Nested;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.springframework.beans.factory.annotation.Autowired;
import org.springframework.boot.autoconfigure.AutoConfigurationPackage;
import org.springframework.boot.data.jpa.test.autoconfigure.DataJpaTest;
import org.springframework.boot.test.util.TestPropertyValues;
import org.springframework.context.ApplicationContextInitializer;
import org.springframework.context.ConfigurableApplicationContext;
import org.springframework.jdbc.core.JdbcTemplate;
import org.springframework.test.context.ContextConfiguration;

/** Each of these set-ups fails, and works with the remedy that the manual gives. */
@Tag("slow")
class RemediesTest {

    private static final Page TESTING = Page.at("docs/testing.md");
    private static final Page DATABASES = Page.at("docs/databases.md");

    private static App.Builder withFlyway(Db db) throws IOException {
        Path migrations = Scratch.directory();
        Files.writeString(migrations.resolve("V1__shop.sql"), "create table shop (id int)");
        return App.with(Recorder.class)
                .on(db)
                .using(Library.FLYWAY)
                .set("spring.flyway.locations=filesystem:" + migrations, "spring.flyway.clean-disabled=false");
    }

    @Test
    void aTestWithoutTheKitAndWithoutTheSecret() {
        App.Builder application = App.with().set("webhooks.providers.stripe.secret=${STRIPE_WEBHOOK_SECRET}");

        assertThatThrownBy(() -> application.start().close()).hasStackTraceContaining("STRIPE_WEBHOOK_SECRET");
        try (App app =
                application.yaml(TESTING.yamlWith("STRIPE_WEBHOOK_SECRET")).start()) {
            assertThat(app.sender().post("/webhooks/stripe", "{}").statusCode()).isEqualTo(401);
        }
    }

    @ParameterizedTest
    @CsvSource({"false, 503", "true, 200"})
    void flywayCleansBetweenTests(boolean remedied, int status) throws IOException {
        App.Builder application = withFlyway(Engine.POSTGRESQL.create());
        try (App app = (remedied ? application.yaml(TESTING.yamlWith("store.schema")) : application).start()) {
            app.bean(Flyway.class).clean();
            app.bean(Flyway.class).migrate();

            assertThat(app.sender().booqr(Sender.event("evt_1", "x")).statusCode())
                    .isEqualTo(status);
        }
    }

    @Test
    void flywayIsAddedLater() throws IOException {
        Db db = Engine.POSTGRESQL.create();
        try (App before = App.with().on(db).start()) {
            before.sender().deliver("evt_1", "x");
        }
        App.Builder application = withFlyway(db);

        assertThatThrownBy(() -> application.start().close()).hasStackTraceContaining("non-empty schema");
        try (App app = application.yaml(DATABASES.yamlWith("baseline")).start()) {
            assertThat(db.count("shop")).isZero();
            assertThat(app.eventsOf("booqr")).hasSize(1);
        }
    }

    @Nested
    @DataJpaTest
    @ContextConfiguration(classes = Slice.class, initializers = OnPostgres.class)
    class ASliceTest {

        @Test
        void findsTheBundledH2(@Autowired JdbcTemplate jdbc) {
            assertThat(productOf(jdbc)).isEqualTo("H2");
        }
    }

    @Nested
    @DataJpaTest
    @ContextConfiguration(
            classes = Slice.class,
            initializers = {OnPostgres.class, Remedy.class})
    class ASliceTestWithTheRemedy {

        @Test
        void keepsTheApplicationsDatabase(@Autowired JdbcTemplate jdbc) {
            assertThat(productOf(jdbc)).isEqualTo("PostgreSQL");
        }
    }

    private static String productOf(JdbcTemplate jdbc) {
        return jdbc.execute((Connection connection) -> connection.getMetaData().getDatabaseProductName());
    }

    @AutoConfigurationPackage
    static class Slice {}

    static class OnPostgres implements ApplicationContextInitializer<ConfigurableApplicationContext> {
        @Override
        public void initialize(ConfigurableApplicationContext context) {
            TestPropertyValues.of(Engine.POSTGRESQL.create().properties())
                    .and("spring.flyway.enabled=false", "spring.liquibase.enabled=false")
                    .applyTo(context);
        }
    }

    static class Remedy implements ApplicationContextInitializer<ConfigurableApplicationContext> {
        @Override
        public void initialize(ConfigurableApplicationContext context) {
            TestPropertyValues.of(TESTING.yamlWith("database.replace").strip()).applyTo(context);
        }
    }
}
