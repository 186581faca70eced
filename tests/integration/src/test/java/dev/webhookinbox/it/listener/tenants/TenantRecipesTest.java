package dev.webhookinbox.it.listener.tenants;

import static org.assertj.core.api.Assertions.assertThat;

import dev.webhookinbox.WebhookEvent;
import dev.webhookinbox.WebhookInbox;
import dev.webhookinbox.WebhookListener;
import dev.webhookinbox.WebhookQuery;
import dev.webhookinbox.WebhookSecretResolver;
import dev.webhookinbox.it.support.App;
import dev.webhookinbox.it.support.Db;
import dev.webhookinbox.it.support.Engine;
import dev.webhookinbox.it.support.Library;
import dev.webhookinbox.it.support.Sender;
import jakarta.persistence.Entity;
import jakarta.persistence.EntityManager;
import jakarta.persistence.Id;
import jakarta.persistence.PersistenceContext;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import javax.sql.DataSource;
import org.hibernate.annotations.TenantId;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.springframework.boot.test.system.CapturedOutput;
import org.springframework.boot.test.system.OutputCaptureExtension;
import org.springframework.jdbc.core.JdbcTemplate;
import org.springframework.jdbc.datasource.LazyConnectionDataSourceProxy;
import org.springframework.jdbc.datasource.lookup.AbstractRoutingDataSource;
import org.springframework.orm.jpa.persistenceunit.PersistenceManagedTypes;
import org.springframework.util.Assert;

/** The recipes of the manual's page on tenants. Each listener writes, fails once, and writes again. */
@ExtendWith(OutputCaptureExtension.class)
@Tag("slow")
class TenantRecipesTest {

    private static final String WARNING = "there is no WebhookInterceptor";
    private static final String TABLE = "create table %s (id varchar(64), tenant varchar(64))";

    private final Db shared = Engine.POSTGRESQL.create();

    private App.Builder app(Class<?>... beans) {
        return App.with(beans)
                .on(shared)
                .retryingAtOnce(2)
                .bean(WebhookSecretResolver.class, (provider, tenant) -> List.of(App.SECRET));
    }

    private App.Builder jpa(Class<?> entity, Class<?>... beans) {
        return app(beans)
                .using(Library.JPA)
                .bean(PersistenceManagedTypes.class, PersistenceManagedTypes.of(entity.getName()));
    }

    private static List<String> errorsOf(App app, String tenant, String type) {
        app.sender().signed("/webhooks/booqr/" + tenant, App.SECRET, Sender.event("evt_" + tenant, type));
        return app.awaitErrors("evt_" + tenant);
    }

    private static void deliverToBoth(App app, String type) {
        for (String tenant : List.of("north", "south")) {
            assertThat(errorsOf(app, tenant, type)).singleElement().asString().contains("once more");
        }
    }

    private static List<String> ids(Db db, String table) {
        return db.jdbc().queryForList("select id from " + table, String.class);
    }

    private static Db withInvoices(Db db) {
        db.jdbc().execute(TABLE.formatted("invoice"));
        return db;
    }

    /** The job was completed by the very transaction that wrote the row, which is what makes it exactly once. */
    private void assertCommittedWithItsJob(String table, String tenant) {
        assertThat(shared.count(table + " i, webhook_job j where i.xmin = j.xmin and i.id = ?", "evt_" + tenant))
                .isOne();
        assertThat(shared.count(table + " where id = ?", "evt_" + tenant)).isOne();
    }

    @ParameterizedTest
    @ValueSource(classes = {CurrentTenant.class, TenantRequired.class})
    void aTenantColumnKeepsExactlyOnce(Class<?> resolver, CapturedOutput log) {
        withInvoices(shared);
        try (App app = jpa(TenantsInvoice.class, resolver, TenantInterceptor.class, Invoices.class)
                .start()) {
            deliverToBoth(app, "column");

            assertThat(shared.jdbc().queryForList("select id || ' ' || tenant from invoice", String.class))
                    .containsExactlyInAnyOrder("evt_north north", "evt_south south");
            assertCommittedWithItsJob("invoice", "north");
            assertThat(log).doesNotContain(WARNING);
        }
    }

    @Test
    void aSchemaForEachTenantKeepsExactlyOnce() {
        List.of("north", "south")
                .forEach(name -> shared.jdbc().execute("create schema " + name + " " + TABLE.formatted("invoice")));
        try (App app = jpa(
                        Invoice.class,
                        CurrentTenant.class,
                        SchemaPerTenant.class,
                        TenantInterceptor.class,
                        Invoices.class)
                .start()) {
            deliverToBoth(app, "plain");

            assertCommittedWithItsJob("north.invoice", "north");
            assertCommittedWithItsJob("south.invoice", "south");
        }
    }

    @Test
    void aDatabaseForEachTenantGetsItsOwnWritesAtLeastOnce(CapturedOutput log) {
        Db north = withInvoices(Engine.POSTGRESQL.create());
        Db south = withInvoices(Engine.POSTGRESQL.create());
        // As when one set of migrations is applied to every database.
        App.with().on(south).start().close();
        DataSource routing = new DatabasePerTenant(
                withInvoices(shared).jdbc().getDataSource(),
                Map.of(
                        "north",
                        north.jdbc().getDataSource(),
                        "south",
                        south.jdbc().getDataSource()));
        try (App app = jpa(Invoice.class, TenantInterceptor.class, Invoices.class)
                .bean(DataSource.class, routing)
                .start()) {
            deliverToBoth(app, "plain");

            assertThat(ids(north, "invoice")).containsExactly("evt_north");
            assertThat(ids(south, "invoice")).containsExactly("evt_south");
            assertThat(errorsOf(app, "west", "plain")).hasSize(2).allMatch(error -> error.contains("[west]"));
            assertThat(ids(shared, "invoice")).isEmpty();
            assertThat(log).containsPattern("another database than the inbox's.*at least once");
            Tenants.runAs(
                    "north",
                    () -> assertThat(app.bean(WebhookInbox.class).find(WebhookQuery.all(), 9))
                            .hasSize(3));
        }
    }

    @Test
    void aListenerMayRouteALazyConnectionItself(CapturedOutput log) {
        shared.jdbc().execute("create schema north " + TABLE.formatted("invoice"));
        Db north = new Db(shared.url() + "?currentSchema=north", shared.user());
        Db south = withInvoices(Engine.POSTGRESQL.create());
        AbstractRoutingDataSource routing = new AbstractRoutingDataSource() {
            @Override
            protected @Nullable Object determineCurrentLookupKey() {
                return SelfRouting.TENANT.get();
            }
        };
        routing.setDefaultTargetDataSource(shared.jdbc().getDataSource());
        routing.setTargetDataSources(new HashMap<>(Map.of(
                "north", north.jdbc().getDataSource(), "south", south.jdbc().getDataSource())));
        routing.afterPropertiesSet();
        try (App app = app(SelfRouting.class)
                .bean(DataSource.class, new LazyConnectionDataSourceProxy(routing))
                .start()) {
            deliverToBoth(app, "x");

            assertCommittedWithItsJob("north.invoice", "north");
            assertThat(ids(south, "invoice")).containsExactly("evt_south");
            assertThat(log).contains(WARNING, "AbstractRoutingDataSource");
        }
    }

    @Test
    void startUpWarnsOfHibernatesTenantsWhileThereIsNoInterceptor(CapturedOutput log) {
        jpa(TenantsInvoice.class, CurrentTenant.class, Invoices.class).start().close();

        assertThat(log).contains(WARNING, "Hibernate");
    }

    /** No transaction can be opened without a tenant, not even at start-up. */
    static class TenantRequired extends CurrentTenant {

        @Override
        public String resolveCurrentTenantIdentifier() {
            Assert.state(Tenants.current() != null, "no tenant");
            return super.resolveCurrentTenantIdentifier();
        }
    }

    @Entity(name = "invoice")
    static class Invoice {

        @Id
        String id;
    }

    @Entity(name = "invoice")
    static class TenantsInvoice {

        @Id
        String id;

        @TenantId
        String tenant;
    }

    static class Invoices {

        @PersistenceContext
        EntityManager entities;

        @WebhookListener("plain")
        void plain(WebhookEvent event) {
            Invoice invoice = new Invoice();
            invoice.id = event.id();
            save(invoice, event);
        }

        @WebhookListener("column")
        void column(WebhookEvent event) {
            TenantsInvoice invoice = new TenantsInvoice();
            invoice.id = event.id();
            save(invoice, event);
        }

        private void save(Object invoice, WebhookEvent event) {
            entities.persist(invoice);
            entities.flush();
            Assert.state(event.attempt() > 1, "once more");
        }
    }

    /** It never clears its tenant, which must not send the inbox's own statements astray. */
    static class SelfRouting {

        static final ThreadLocal<@Nullable String> TENANT = new InheritableThreadLocal<>();

        private final JdbcTemplate jdbc;

        SelfRouting(JdbcTemplate jdbc) {
            this.jdbc = jdbc;
        }

        @WebhookListener("x")
        void save(WebhookEvent event) {
            TENANT.set(event.tenant());
            jdbc.update("insert into invoice (id) values (?)", event.id());
            Assert.state(event.attempt() > 1, "once more");
        }
    }
}
