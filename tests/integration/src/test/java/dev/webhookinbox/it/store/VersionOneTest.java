package dev.webhookinbox.it.store;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.webhookinbox.it.support.App;
import dev.webhookinbox.it.support.Db;
import dev.webhookinbox.it.support.Engine;
import dev.webhookinbox.it.support.Script;
import dev.webhookinbox.it.support.Sender;
import dev.webhookinbox.jdbc.Database;
import dev.webhookinbox.jdbc.schema.SchemaMigrator;
import java.io.IOException;
import java.util.List;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import javax.sql.DataSource;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.springframework.core.io.ByteArrayResource;
import org.springframework.core.io.ClassPathResource;
import org.springframework.jdbc.datasource.init.ResourceDatabasePopulator;

/** Every release must open what version 1 stored, and finish it. The files under {@code version-1} never change. */
@Tag("slow")
class VersionOneTest {

    @ParameterizedTest
    @CsvSource({"H2, h2", "POSTGRESQL, postgresql", "MARIADB, mysql", "MYSQL, mysql"})
    void opensAndFinishesItsPendingDoneAndDeadEvents(Engine engine, String file) {
        Db db = engine.create().withEffects();
        new ResourceDatabasePopulator(new ClassPathResource("version-1/" + file + ".sql"))
                .execute(db.jdbc().getDataSource());

        try (App app = App.with(Script.class).on(db).start()) {
            app.awaitNothingPending();
            assertThat(app.eventsOf("booqr"))
                    .extracting(event -> event.id() + " " + event.status())
                    .containsExactly(
                            "done DONE",
                            "dead DEAD",
                            "ignored IGNORED",
                            "retrying DONE",
                            "claimed DONE",
                            "parked DONE",
                            "unrouted DONE");
            assertThat(app.event("dead").listeners().get(0).attempts().get(0).error())
                    .contains("refused");
            assertThat(app.event("done").body()).asString(UTF_8).isEqualTo(Sender.event("done", "one.x"));

            app.sender().deliver("done", "one.x");
            app.sender().deliver("dead", "one.x");
            app.sender().deliver("new", "one.x");

            app.awaitNothingPending();
            assertThat(db.jdbc().queryForList("select event_id from effect", String.class))
                    .containsExactlyInAnyOrder("dead", "retrying", "claimed", "parked", "unrouted", "new");
        }
    }

    /** MySQL and H2 commit each statement of a migration, so a kill can leave any number of them applied. */
    @ParameterizedTest
    @CsvSource({"H2, h2", "POSTGRESQL, postgresql", "MYSQL, mysql"})
    void aMigrationThatWasKilledAfterAnyStatementResumes(Engine engine, String file) throws IOException {
        String migration = new ClassPathResource("dev/webhookinbox/schema/" + file + "/V2__pause_and_progress.sql")
                .getContentAsString(UTF_8);
        List<Integer> ends = Pattern.compile("(?m);\\n$")
                .matcher(migration)
                .results()
                .map(MatchResult::end)
                .toList();
        assertThat(ends).hasSizeGreaterThan(4);

        for (int end : ends) {
            Db db = engine.create();
            DataSource dataSource = db.jdbc().getDataSource();
            new ResourceDatabasePopulator(
                            new ClassPathResource("version-1/" + file + ".sql"),
                            new ByteArrayResource(migration.substring(0, end).getBytes(UTF_8)))
                    .execute(dataSource);

            new SchemaMigrator(new Database(dataSource, "webhook_", null)).migrate();

            assertThat(db.count("webhook_migration where version = 2")).isOne();
            assertThat(db.count("webhook_event")).isEqualTo(7);
        }
    }
}
