package dev.webhookinbox.it.store;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.webhookinbox.it.support.App;
import dev.webhookinbox.it.support.Db;
import dev.webhookinbox.it.support.Engine;
import dev.webhookinbox.it.support.Script;
import dev.webhookinbox.it.support.Sender;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.springframework.core.io.ClassPathResource;
import org.springframework.jdbc.datasource.init.ResourceDatabasePopulator;

/** Every release must open what version 1 stored, and finish it. The files under {@code version-1} never change. */
class VersionOneTest {

    @ParameterizedTest
    @CsvSource({"H2, h2", "POSTGRESQL, postgresql", "MARIADB, mysql", "MYSQL_DRIVER, mysql"})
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
}
