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
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.springframework.boot.test.system.CapturedOutput;
import org.springframework.boot.test.system.OutputCaptureExtension;

@ExtendWith(OutputCaptureExtension.class)
@Tag("slow")
class ItemsTest {

    private final Db db = Engine.POSTGRESQL.create().withEffects();

    @AutoClose
    private final App app = App.with(Script.class)
            .on(db)
            .set(
                    "webhooks.providers.booqr.event.batch=/events/*",
                    "webhooks.providers.microsoft-graph.secret=our-client-state",
                    "webhooks.providers.lenient.preset=microsoft-graph",
                    "webhooks.providers.lenient.secret=our-client-state",
                    "webhooks.providers.lenient.allow-unsigned=true")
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

    @Test
    void anItemWithAnotherSubscriptionsTokenIsLoggedAndItsNeighboursAreStored(CapturedOutput log) {
        String foreign = notification("foreign", "\"their-client-state\"");
        String unsigned = notification("unsigned", "null");
        String mixed = String.join(
                ",",
                foreign,
                notification("a", "\"our-client-state\""),
                unsigned,
                notification("b", "\"our-client-state\""),
                foreign);

        assertThat(notify("microsoft-graph", foreign + "," + unsigned)).isEqualTo(401);
        assertThat(notify("microsoft-graph", mixed)).isEqualTo(202);
        assertThat(app.eventsOf("microsoft-graph"))
                .extracting(WebhookSummary::id)
                .containsExactly("a:created:r:v1", "b:created:r:v1");
        assertThat(app.event("a:created:r:v1").body()).asString(UTF_8).doesNotContain("client-state");
        assertThat(log)
                .containsPattern("WARN.*item 1 of 5.*'microsoft-graph'.*foreign:created.*do not match")
                .containsPattern("WARN.*item 3 of 5.*unsigned:created.*is missing")
                .doesNotContain("client-state");

        assertThat(notify("lenient", mixed)).isEqualTo(202);
        assertThat(app.eventsOf("lenient"))
                .extracting(WebhookSummary::id)
                .containsExactly("a:created:r:v1", "unsigned:created:r:v1", "b:created:r:v1");
    }

    private static String notification(String subscription, String clientState) {
        return """
                {"subscriptionId":"%s","clientState":%s,"changeType":"created","resource":"r",
                 "resourceData":{"@odata.etag":"v1"}}""".formatted(subscription, clientState);
    }

    private int notify(String provider, String items) {
        return app.sender()
                .post("/webhooks/" + provider, "{\"value\":[" + items + "]}")
                .statusCode();
    }
}
