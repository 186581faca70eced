package dev.webhookinbox.it.store;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.webhookinbox.WebhookQuery;
import dev.webhookinbox.WebhookStatus;
import dev.webhookinbox.it.support.App;
import dev.webhookinbox.it.support.Db;
import dev.webhookinbox.it.support.Engine;
import dev.webhookinbox.it.support.Library;
import dev.webhookinbox.it.support.OnEachEngine;
import dev.webhookinbox.it.support.Script;
import dev.webhookinbox.support.SetupException;
import jakarta.persistence.Entity;
import jakarta.persistence.Id;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import javax.sql.DataSource;
import net.ttddyy.dsproxy.support.ProxyDataSourceBuilder;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.springframework.core.io.ClassPathResource;
import org.springframework.dao.DataAccessException;
import org.springframework.jdbc.datasource.DriverManagerDataSource;
import org.springframework.jdbc.datasource.init.ResourceDatabasePopulator;
import org.springframework.orm.jpa.persistenceunit.PersistenceManagedTypes;

/** Where the tables are, and what start-up says when it cannot use them. */
@Tag("slow")
class TablesTest {

    private static void assertStops(App.Builder app, String... message) {
        assertThatThrownBy(() -> app.start().close())
                .rootCause()
                .isInstanceOf(SetupException.class)
                .hasMessageContainingAll(message);
    }

    @ParameterizedTest
    @OnEachEngine
    void aTableOfTheSameNameIsLeftAloneAndAPrefixAvoidsIt(Engine engine) {
        Db db = engine.create().withEffects();
        db.jdbc().execute("create table webhook_event (id integer primary key, received_at bigint)");
        App.Builder settings = App.with(Script.class).on(db).set("webhooks.providers.booqr.ordering.key={/type}");

        assertStops(settings, "webhook_event", "webhooks.store.table-prefix");
        assertThatThrownBy(() -> db.count("webhook_job")).isInstanceOf(DataAccessException.class);

        try (App app = settings.set("webhooks.store.table-prefix=inbox_").start()) {
            app.sender().deliver("evt_1", "one.x");
            assertThat(app.awaitErrors("evt_1")).isEmpty();
            assertThat(db.count("inbox_event")).isOne();
            assertThat(db.count("webhook_event")).isZero();
        }
    }

    @Test
    void anEntityOfTheSameNameIsNamedAlsoWhereTheInboxWasThereFirst() {
        Db used = Engine.POSTGRESQL.create();
        App.with().on(used).start().close();

        for (Db db : List.of(Engine.POSTGRESQL.create(), used)) {
            assertStops(
                    App.with()
                            .on(db)
                            .using(Library.JPA)
                            .bean(PersistenceManagedTypes.class, PersistenceManagedTypes.of(Theirs.class.getName()))
                            .set("spring.jpa.hibernate.ddl-auto=update"),
                    "webhook_event",
                    "webhooks.store.table-prefix");
        }
    }

    @ParameterizedTest
    @OnEachEngine
    void theInboxCanHaveASchemaOfItsOwnBesideAnotherInbox(Engine engine) {
        Db db = engine.create().withEffects();
        String schema = "inbox_" + engine.name().toLowerCase(Locale.ROOT);
        try (App usual = App.with(Script.class).on(db).start();
                App apart = App.with(Script.class)
                        .on(db)
                        .set("webhooks.store.schema=" + schema)
                        .start()) {
            for (App app : List.of(usual, apart)) {
                app.sender().deliver("evt_1", "one.x");
                assertThat(app.awaitErrors("evt_1")).isEmpty();
            }

            assertThat(db.count(schema + ".webhook_event")).isOne();
            assertThat(db.effects("evt_1")).isEqualTo(2);
        }
    }

    @ParameterizedTest
    @EnumSource(names = {"POSTGRESQL", "MYSQL"})
    void aMissingRightIsNamedWithItsRemedy(Engine engine) {
        Db db = engine.create().withEffects();
        String user = "limited" + System.nanoTime() % 1_000_000;
        db.jdbc().execute("create user " + user);
        db.jdbc().execute("grant select, insert on effect to " + user);
        if (engine == Engine.POSTGRESQL) {
            db.jdbc().execute("revoke create on schema public from public");
        }
        App.Builder limited = App.with(Script.class).on(new Db(db.url(), user));

        assertStops(limited, "may not", "create", "V1__webhook_inbox.sql");

        App.with().on(db).start().close();
        assertStops(limited, "may not", "select, insert, update, delete", "webhook_job");

        Stream.of(
                        "event",
                        "job",
                        "attempt",
                        "lease",
                        "nonce",
                        "schema",
                        "migration",
                        "pause",
                        "run",
                        "erasure",
                        "erasure_later")
                .forEach(table ->
                        db.jdbc().execute("grant select, insert, update, delete on webhook_" + table + " to " + user));
        try (App app = limited.start()) {
            app.sender().deliver("evt_1", "one.x");
            assertThat(app.awaitErrors("evt_1")).isEmpty();
        }
    }

    /** No cluster runs here. Its refusals are played by a proxy in front of a single server. */
    @ParameterizedTest
    @CsvSource({
        "1105, Percona-XtraDB-Cluster prohibits use of GET_LOCK with pxc_strict_mode = ENFORCING",
        "1235, This version of MariaDB doesn't yet support 'GET_LOCK in cluster (WSREP_ON=ON)'"
    })
    void aClusterThatRefusesTheSchemaLockIsNamedAndWorksOnceTheFilesAreApplied(int code, String refusal) {
        Db db = Engine.MARIADB.create();
        DataSource server = new DriverManagerDataSource(db.url(), db.user(), "");
        DataSource cluster = ProxyDataSourceBuilder.create(server)
                .queryTransformer(statement -> statement.getQuery().contains("_lock(")
                        ? "signal sqlstate 'HY000' set mysql_errno = %d, message_text = \"%s\"".formatted(code, refusal)
                        : statement.getQuery())
                .build();
        App.Builder settings = App.with().bean(DataSource.class, cluster);

        assertStops(settings, "GET_LOCK", "mysql/V1__webhook_inbox.sql", "mysql/V2__pause_and_progress.sql");

        new ResourceDatabasePopulator(
                        new ClassPathResource("dev/webhookinbox/schema/mysql/V1__webhook_inbox.sql"),
                        new ClassPathResource("dev/webhookinbox/schema/mysql/V2__pause_and_progress.sql"))
                .execute(server);
        try (App app = settings.start()) {
            app.sender().deliver("evt_1", "x");
        }
    }

    @Test
    @EnabledOnOs(OS.LINUX)
    void aFolderThatCannotBeWrittenIsNamed() {
        assertStops(
                App.with()
                        .without("spring.datasource.url")
                        .set("webhooks.store.allow-embedded=true", "webhooks.store.directory=/proc"),
                "cannot keep its file in /proc",
                "webhooks.store.directory");
    }

    @Test
    void aConnectionThatWouldGarbleTextIsNamed() {
        Db db = Engine.MYSQL.create();

        assertStops(App.with().on(new Db(db.url() + "?characterEncoding=ISO-8859-1", db.user())), "characterEncoding");
    }

    @Test
    void aJobInAnUnknownStateHidesNoOtherEventAndIsNotDone() {
        Db db = Engine.POSTGRESQL.create().withEffects();
        try (App app = App.with(Script.class).on(db).start()) {
            Stream.of("odd", "usual").forEach(id -> app.sender().deliver(id, "one.x"));
            app.awaitNothingPending();
            db.jdbc().update("update webhook_job set state = 'LATER' where event_seq = 1");

            assertThat(app.eventsOf("booqr"))
                    .extracting(event -> event.id() + " " + event.status())
                    .containsExactly("odd PENDING", "usual DONE");
            assertThat(app.inbox().find(WebhookQuery.all().status(WebhookStatus.DONE), 5))
                    .hasSize(1);
        }
    }

    @Entity(name = "WebhookEvent")
    static class Theirs {

        @Id
        Long id;
    }
}
