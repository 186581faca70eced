package dev.webhookinbox.it.faults;

import dev.webhookinbox.WebhookEvent;
import dev.webhookinbox.WebhookListener;
import dev.webhookinbox.it.support.Db;
import jakarta.persistence.Entity;
import jakarta.persistence.EntityManager;
import jakarta.persistence.EntityManagerFactory;
import jakarta.persistence.GeneratedValue;
import jakarta.persistence.GenerationType;
import jakarta.persistence.Id;
import jakarta.persistence.Table;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicInteger;
import javax.sql.DataSource;
import org.jspecify.annotations.Nullable;
import org.springframework.boot.persistence.autoconfigure.EntityScan;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Import;
import org.springframework.context.annotation.Primary;
import org.springframework.jdbc.core.JdbcTemplate;
import org.springframework.jdbc.support.JdbcTransactionManager;
import org.springframework.orm.jpa.JpaTransactionManager;
import org.springframework.orm.jpa.SharedEntityManagerCreator;
import org.springframework.transaction.annotation.Transactional;
import org.springframework.util.Assert;

/** The listeners of each instance. Every event leaves one row in {@code outcome}. */
@Import({Workers.Persistence.class, Tenancy.class, Probe.class})
class Workers {

    static final Duration TIMEOUT = Duration.ofSeconds(4);
    static final AtomicInteger HANGING = new AtomicInteger();
    static final AtomicBoolean OUTAGE = new AtomicBoolean();

    private static final String INSERT =
            "insert into outcome (serial_number, ordering_key, tenant, tenant_set, place) values (?, ?, ?, ?, ?)";

    private final JdbcTemplate jdbc;
    private final EntityManager entities;

    Workers(JdbcTemplate jdbc, EntityManagerFactory factory) {
        this.jdbc = jdbc;
        this.entities = SharedEntityManagerCreator.createSharedEntityManager(factory);
    }

    static void createTable(Db db) {
        db.jdbc().execute("""
                create table outcome (turn serial, serial_number integer not null, ordering_key varchar(16),
                tenant varchar(16), tenant_set varchar(16), place integer)""");
    }

    @WebhookListener(value = "jdbc", id = "jdbc")
    void jdbc(Work work, WebhookEvent event) {
        write(work, event);
    }

    @WebhookListener(value = "ordered", id = "ordered")
    void ordered(Work work, WebhookEvent event) {
        write(work, event);
    }

    @WebhookListener(value = "shared", id = "shared")
    void shared(Work work, WebhookEvent event) {
        jdbc.update(INSERT, row(work, Tenancy.current().calls().getAndIncrement()));
        hangIfAsked(event, work);
    }

    @WebhookListener(value = "guarded", id = "guarded")
    void guarded(Work work, WebhookEvent event) {
        write(work, event);
        Assert.state(!OUTAGE.get(), "The service is down");
    }

    @Transactional("jpaTransactions")
    @WebhookListener(value = "jpa", id = "jpa")
    void jpa(Work work, WebhookEvent event) {
        Outcome outcome = new Outcome();
        outcome.serialNumber = work.serial();
        outcome.tenant = work.tenant();
        outcome.tenantSet = Tenancy.current().tenant();
        entities.persist(outcome);
        hangIfAsked(event, work);
    }

    @WebhookListener(value = "batch", id = "batch")
    void batch(List<WebhookEvent> events) {
        List<Work> works =
                events.stream().map(event -> event.payload(Work.class)).toList();
        jdbc.batchUpdate(INSERT, works.stream().map(work -> row(work, 0)).toList());
        for (int i = 0; i < works.size(); i++) {
            hangIfAsked(events.get(i), works.get(i));
        }
    }

    private void write(Work work, WebhookEvent event) {
        jdbc.update(INSERT, row(work, 0));
        hangIfAsked(event, work);
    }

    /** The place is how many calls came before this one in a shared transaction. */
    private static @Nullable Object[] row(Work work, int place) {
        return new @Nullable Object[] {
            work.serial(), work.key(), work.tenant(), Tenancy.current().tenant(), place
        };
    }

    /** It ignores its interrupt, and then returns as if all were well. */
    private static void hangIfAsked(WebhookEvent event, Work work) {
        if (work.hangs() && event.attempt() == 1) {
            HANGING.incrementAndGet();
            new CompletableFuture<Boolean>()
                    .completeOnTimeout(true, TIMEOUT.toSeconds() + 1, TimeUnit.SECONDS)
                    .join();
            HANGING.decrementAndGet();
        }
    }

    @Entity
    @Table(name = "outcome")
    static class Outcome {

        @Id
        @GeneratedValue(strategy = GenerationType.IDENTITY)
        @Nullable
        Long turn;

        int serialNumber;

        @Nullable
        String tenant;

        @Nullable
        String tenantSet;
    }

    /** With a manager of each kind, because the inbox commits differently under each. */
    @EntityScan(basePackageClasses = Workers.class)
    static class Persistence {

        @Bean
        @Primary
        JdbcTransactionManager transactionManager(DataSource dataSource) {
            return new JdbcTransactionManager(dataSource);
        }

        @Bean
        JpaTransactionManager jpaTransactions(EntityManagerFactory factory) {
            return new JpaTransactionManager(factory);
        }
    }
}
