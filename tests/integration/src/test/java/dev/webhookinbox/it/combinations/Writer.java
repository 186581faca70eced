package dev.webhookinbox.it.combinations;

import static java.util.Objects.requireNonNull;

import jakarta.persistence.Entity;
import jakarta.persistence.EntityManager;
import jakarta.persistence.EntityManagerFactory;
import jakarta.persistence.Id;
import java.util.concurrent.atomic.AtomicLong;
import org.springframework.boot.persistence.autoconfigure.EntityScan;
import org.springframework.jdbc.core.JdbcTemplate;
import org.springframework.orm.jpa.SharedEntityManagerCreator;
import org.springframework.transaction.support.TransactionSynchronizationManager;

/** Adds a listener's rows to the table {@code written}, in whatever transaction its thread has. */
abstract class Writer {

    static final String TABLE = "create table written (id bigint primary key, token integer not null)";

    private static final AtomicLong IDS = new AtomicLong();

    final JdbcTemplate jdbc;

    Writer(JdbcTemplate jdbc) {
        this.jdbc = jdbc;
    }

    /** Stands for this thread's transaction: each has a holder of its own for its connection. */
    Object transaction() {
        return requireNonNull(TransactionSynchronizationManager.getResource(requireNonNull(jdbc.getDataSource())));
    }

    /** Writes one of a call's rows, which are numbered from 0. */
    abstract void write(int token, int row);

    static final class Jdbc extends Writer {

        Jdbc(JdbcTemplate jdbc) {
            super(jdbc);
        }

        @Override
        void write(int token, int row) {
            jdbc.update("insert into written (id, token) values (?, ?)", IDS.incrementAndGet(), token);
        }
    }

    @EntityScan(basePackageClasses = Written.class)
    static final class Jpa extends Writer {

        private final EntityManager entities;

        Jpa(JdbcTemplate jdbc, EntityManagerFactory factory) {
            super(jdbc);
            this.entities = SharedEntityManagerCreator.createSharedEntityManager(factory);
        }

        /** Every other entity stays in the session for now, so that a call can end with some that are not flushed. */
        @Override
        void write(int token, int row) {
            Written entity = new Written();
            entity.id = IDS.incrementAndGet();
            entity.token = token;
            entities.persist(entity);
            if (row % 2 == 1) {
                entities.flush();
                entities.clear();
            }
        }
    }

    @Entity(name = "written")
    static class Written {

        @Id
        long id;

        int token;
    }
}
