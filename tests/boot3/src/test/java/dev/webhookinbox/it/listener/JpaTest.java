package dev.webhookinbox.it.listener;

import static org.assertj.core.api.Assertions.assertThat;

import dev.webhookinbox.WebhookEvent;
import dev.webhookinbox.WebhookListener;
import dev.webhookinbox.it.support.App;
import dev.webhookinbox.it.support.Db;
import dev.webhookinbox.it.support.Library;
import jakarta.persistence.Entity;
import jakarta.persistence.EntityManager;
import jakarta.persistence.Id;
import jakarta.persistence.PersistenceContext;
import org.junit.jupiter.api.Test;
import org.springframework.boot.autoconfigure.domain.EntityScan;

class JpaTest {

    @Test
    void anEntityIsSavedWithTheEventsCompletionAndNotByAFailedAttempt() {
        Db db = Db.inMemory();
        try (App app = App.with(Bookings.class)
                .using(Library.JPA)
                .on(db)
                .set("spring.jpa.hibernate.ddl-auto=create")
                .retryingAtOnce(3)
                .start()) {
            app.sender().deliver("evt_1", "booked");
            app.sender().deliver("evt_1", "booked");

            assertThat(app.awaitErrors("evt_1")).hasSize(1);
            assertThat(db.jdbc().queryForList("select attempt from booking", Integer.class))
                    .containsExactly(2);
        }
    }

    @Entity(name = "booking")
    static class Booking {
        @Id
        int attempt;
    }

    @EntityScan(basePackageClasses = Booking.class)
    static class Bookings {

        @PersistenceContext
        EntityManager entities;

        @WebhookListener("booked")
        void save(WebhookEvent event) {
            Booking booking = new Booking();
            booking.attempt = event.attempt();
            entities.persist(booking);
            if (event.attempt() == 1) {
                entities.flush();
                throw new IllegalStateException("first attempt");
            }
        }
    }
}
