package dev.webhookinbox.it.provider;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.webhookinbox.WebhookRejectedException;
import dev.webhookinbox.WebhookSummary;
import dev.webhookinbox.it.support.App;
import dev.webhookinbox.it.support.Db;
import dev.webhookinbox.it.support.Engine;
import dev.webhookinbox.it.support.Script;
import dev.webhookinbox.it.support.Sender;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;

class ItemsTest {

    private final Db db = Engine.POSTGRESQL.create().withEffects();

    @AutoClose
    private final App app = App.with(Script.class)
            .on(db)
            .set("webhooks.providers.booqr.event.batch=/events/*")
            .start();

    private static String batch(String... items) {
        return "{\"events\": [" + String.join(" ,\r\n", items) + "]}";
    }

    @Test
    void eachItemHasItsOwnBodyDuplicateCheckAndFate() {
        app.bean(Script.class).on("second", event -> {
            throw new WebhookRejectedException("no");
        });
        String spaced = "{ \"id\": \"a\", \"type\": \"one.Zoë\" }";

        app.sender().deliver(batch(spaced, Sender.event("b", "other.x"), spaced));
        app.sender().deliver(batch(spaced, Sender.event("c", "one.x")));

        app.awaitNothingPending();
        assertThat(app.eventsOf("booqr"))
                .extracting(event -> event.id() + " " + event.status())
                .containsExactly("a DONE", "b DEAD", "c DONE");
        assertThat(app.event("a").body()).isEqualTo(spaced.getBytes(UTF_8));
        assertThat(db.count("effect")).isEqualTo(2);
    }

    @Test
    void isStoredWholeOrNotAtAllAndWhatCannotBeSplitIsKept() {
        db.jdbc().execute("alter table webhook_event add check (event_type <> 'poison')");

        assertThat(app.sender()
                        .booqr(batch(Sender.event("a", "one.x"), Sender.event("b", "poison")))
                        .statusCode())
                .isEqualTo(503);
        assertThat(app.eventsOf("booqr")).isEmpty();

        app.sender().deliver("{\"events\": \"none\"}");
        assertThat(app.eventsOf("booqr")).extracting(WebhookSummary::type).containsExactly("unknown");
    }
}
