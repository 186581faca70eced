package dev.webhookinbox.it.store;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.webhookinbox.WebhookEvent;
import dev.webhookinbox.WebhookListener;
import dev.webhookinbox.it.support.App;
import dev.webhookinbox.it.support.Db;
import dev.webhookinbox.it.support.Library;
import org.junit.jupiter.api.Test;
import org.springframework.r2dbc.core.DatabaseClient;
import org.springframework.transaction.annotation.Transactional;
import reactor.core.publisher.Mono;

/** Beside R2DBC, Spring Boot makes no {@code DataSource}. */
class R2dbcTest {

    private final Db db = Db.inMemory().withEffects();

    private App.Builder application() {
        return App.with(Payments.class)
                .using(Library.R2DBC)
                .on(db)
                .retryingAtOnce(3)
                .set(
                        "spring.r2dbc.url=r2dbc:h2:mem:///" + db.url().replaceAll(".*mem:|;.*", ""),
                        "spring.r2dbc.username=sa");
    }

    @Test
    void theInboxUsesJdbcAndAListenerWritesInAReactiveTransaction() {
        try (App app = application().start()) {
            app.sender().deliver("evt_1", "paid");
            app.sender().deliver("evt_2", "plain");

            assertThat(app.awaitErrors("evt_1")).singleElement().asString().contains("first attempt");
            assertThat(app.awaitErrors("evt_2")).isEmpty();
            assertThat(db.effects("evt_1")).isOne();
            assertThat(db.count("webhook_job where state = 'DONE'")).isEqualTo(2);
        }
    }

    @Test
    void withoutAJdbcUrlStartUpSaysWhatToSet() {
        App.Builder application =
                application().without("spring.datasource.url").set("webhooks.store.directory=target/unused");

        assertThatThrownBy(() -> application.start().close()).hasStackTraceContaining("the webhook inbox needs JDBC");
    }

    static class Payments {

        private final DatabaseClient database;

        Payments(DatabaseClient database) {
            this.database = database;
        }

        @Transactional
        @WebhookListener(value = "paid", transactional = false)
        Mono<Void> record(WebhookEvent event) {
            return database.sql("insert into effect values ('paid', :id)")
                    .bind("id", event.id())
                    .then()
                    .then(event.attempt() == 1 ? Mono.error(new IllegalStateException("first attempt")) : Mono.empty());
        }

        @WebhookListener("plain")
        void plain() {}
    }
}
