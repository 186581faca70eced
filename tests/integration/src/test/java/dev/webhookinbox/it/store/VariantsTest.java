package dev.webhookinbox.it.store;

import static org.assertj.core.api.Assertions.assertThat;

import dev.webhookinbox.admin.Purge;
import dev.webhookinbox.it.support.App;
import dev.webhookinbox.it.support.Db;
import dev.webhookinbox.it.support.Engine;
import dev.webhookinbox.it.support.OnEachEngine;
import dev.webhookinbox.it.support.Recorder;
import dev.webhookinbox.it.support.Waiting;
import dev.webhookinbox.jdbc.Database;
import java.time.Duration;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;

/** Separate events that have one id. */
@Tag("slow")
class VariantsTest {

    private static App.Builder application(Db db) {
        return App.with(Recorder.class).on(db).set("webhooks.providers.booqr.event.variant={/app}");
    }

    private static String event(String id, int app) {
        return "{\"id\":\"%s\",\"type\":\"x\",\"app\":%d}".formatted(id, app);
    }

    @ParameterizedTest
    @OnEachEngine
    void eachIsStoredOnceWhenTwoInstancesGetThemAllAtOnce(Engine engine) {
        Db db = engine.create();
        try (App first = application(db).start();
                App second = application(db).start()) {
            List<Integer> statuses = Waiting.inParallel(
                    12,
                    240,
                    n -> (n % 2 == 0 ? first : second)
                            .sender()
                            .booqr(event("e" + n / 12, n % 3))
                            .statusCode());

            assertThat(statuses).containsOnly(200);
            assertThat(db.count("webhook_event")).isEqualTo(60);
            assertThat(db.count("webhook_event where event_id not like '%#%'")).isEqualTo(20);
        }
    }

    @ParameterizedTest
    @OnEachEngine
    void theyStayApartWhenTheFirstIsErasedAndWhenItIsGone(Engine engine) {
        Db db = engine.create();
        try (App app = application(db).start()) {
            app.sender().deliver(event("e", 1));
            app.awaitNothingPending();
            db.jdbc().update("update webhook_event set received_at = received_at - 3600000000");
            new Purge(app.bean(Database.class)).erasePayloadsOlderThan(Duration.ofMinutes(1), () -> true);
            assertThat(app.event("e").body()).isNull();

            Stream.of(1, 2, 1, 2).forEach(variant -> app.sender().deliver(event("e", variant)));
            assertThat(db.count("webhook_event")).isEqualTo(2);

            new Purge(app.bean(Database.class)).deleteOlderThan(Duration.ofMinutes(1), () -> true);
            app.sender().deliver(event("e", 2));
            assertThat(app.eventsOf("booqr"))
                    .singleElement()
                    .matches(event -> event.id().startsWith("e#"));
        }
    }

    @Test
    void aRowFromBeforeTheVariantStopsAnEventWithoutOneHoweverOldItIs() {
        Db db = Db.inMemory();
        try (App app = application(db).start()) {
            app.sender().deliver("e", "x");
            db.jdbc().update("update webhook_event set trace = null, received_at = received_at - 240 * 3600000000");
            app.sender().deliver("e", "x");

            assertThat(db.count("webhook_event")).isEqualTo(1);
        }
    }
}
