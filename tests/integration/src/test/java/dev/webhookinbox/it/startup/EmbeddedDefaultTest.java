package dev.webhookinbox.it.startup;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.webhookinbox.it.support.App;
import dev.webhookinbox.it.support.Library;
import jakarta.persistence.Entity;
import jakarta.persistence.EntityManagerFactory;
import jakarta.persistence.Id;
import java.nio.file.Path;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.api.io.TempDir;
import org.springframework.boot.test.system.CapturedOutput;
import org.springframework.boot.test.system.OutputCaptureExtension;
import org.springframework.jdbc.core.JdbcTemplate;
import org.springframework.orm.jpa.persistenceunit.PersistenceManagedTypes;

/** The application's own tables in the H2 file, where Spring Boot does not create them as it does in memory. */
@Tag("slow")
@ExtendWith(OutputCaptureExtension.class)
class EmbeddedDefaultTest {

    private static final String DDL_AUTO = "spring.jpa.hibernate.ddl-auto";
    private static final String INIT_MODE = "spring.sql.init.mode";

    @TempDir
    Path directory;

    private App.Builder embedded(Class<?>... beans) {
        return App.with(beans)
                .without("spring.datasource.url")
                .set("webhooks.store.allow-embedded=true", "webhooks.store.directory=" + directory);
    }

    private App.Builder withAnEntity(Class<?>... beans) {
        return embedded(beans)
                .using(Library.JPA)
                .bean(PersistenceManagedTypes.class, PersistenceManagedTypes.of(Room.class.getName()));
    }

    @Test
    void ddlAutoIsNamedBeforeTheFirstQueryFails(CapturedOutput output) {
        assertThatThrownBy(withAnEntity(EarlyReader.class)::start).rootCause().hasMessageContaining("not found");

        assertThat(output).contains(DDL_AUTO + " to update");
    }

    @Test
    void theRemedyKeepsTheRowsThroughARestart(CapturedOutput output) {
        App.Builder settings = withAnEntity().set(DDL_AUTO + "=update");
        try (App app = settings.start()) {
            app.bean(JdbcTemplate.class).update("insert into room (id) values (7)");
        }

        try (App app = settings.start()) {
            assertThat(app.bean(JdbcTemplate.class).queryForList("select id from room", Long.class))
                    .containsExactly(7L);
        }
        assertThat(output).doesNotContain(DDL_AUTO);
    }

    @Test
    void anApplicationThatMigratesOrHasNoEntitiesIsNotWarned(CapturedOutput output) {
        withAnEntity()
                .using(Library.FLYWAY)
                .set("spring.flyway.locations=classpath:migrations")
                .start()
                .close();
        embedded().start().close();

        assertThat(output).doesNotContain(DDL_AUTO, INIT_MODE);
    }

    @Test
    void aScriptThatWouldRunOnlyInMemoryIsNamed(CapturedOutput output) {
        App.Builder settings = embedded().set("spring.sql.init.schema-locations=classpath:migrations/V1__effects.sql");
        settings.start().close();
        settings.set(INIT_MODE + "=always").start().close();

        assertThat(output).containsOnlyOnce(INIT_MODE + " to always");
    }

    @Entity(name = "room")
    static class Room {

        @Id
        Long id;
    }

    static class EarlyReader {

        EarlyReader(EntityManagerFactory entities) {
            entities.runInTransaction(manager -> manager.find(Room.class, 7L));
        }
    }
}
