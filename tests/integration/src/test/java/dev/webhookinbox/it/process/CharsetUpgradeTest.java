package dev.webhookinbox.it.process;

import static org.assertj.core.api.Assertions.assertThat;

import dev.webhookinbox.WebhookSummary;
import dev.webhookinbox.it.support.App;
import dev.webhookinbox.it.support.Db;
import dev.webhookinbox.it.support.Engine;
import dev.webhookinbox.it.support.Instance;
import dev.webhookinbox.it.support.Release;
import dev.webhookinbox.it.support.Sender;
import java.io.IOException;
import java.nio.charset.Charset;
import java.util.List;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

/** Setting a provider's charset changes the ids that were garbled without it. */
@Tag("slow")
class CharsetUpgradeTest {

    private static final List<String> BODIES = List.of(
            "{\"id\":\"あ\",\"type\":\"garbled\"}",
            "{\"id\":\"表\",\"type\":\"malformed\"}",
            "{\"id\":\"ﾆｼ\",\"type\":\"misread\"}",
            "id=%83e%83X%83g&type=form",
            "<e id='xう' type='xml'/>",
            "{\"rows\":[{\"id\":\"aあ\",\"type\":\"item\"},{\"type\":\"item\",\"name\":\"あ\"}]}",
            "{\"rows\":[{\"id\":\"a表\",\"type\":\"item\"},{\"id\":\"b\",\"type\":\"item\"}]}");

    private static void send(Sender to, String body) {
        assertThat(to.call("POST", "/webhooks/gateway", body.getBytes(Charset.forName("Shift_JIS")))
                        .statusCode())
                .isEqualTo(200);
    }

    private static void sendAll(Sender to) {
        BODIES.forEach(body -> send(to, body));
        assertThat(to.get("/webhooks/gateway?id=q%83e&type=query").statusCode()).isEqualTo(200);
    }

    @Test
    void whatWasStoredWithoutItStopsItsRetriesAndNoOtherEvent() throws IOException {
        Db db = Engine.POSTGRESQL.create().withEffects();
        App.Builder settings = App.with()
                .on(db)
                .set(
                        "webhooks.providers.gateway.allow-unsigned=true",
                        "webhooks.providers.gateway.methods=GET,POST",
                        "webhooks.providers.gateway.event.id={/id}",
                        "webhooks.providers.gateway.event.items=/rows/*");
        try (Instance old = Release.V0_2_0.start(settings)) {
            sendAll(old.sender());
        }
        try (App current =
                settings.set("webhooks.providers.gateway.charset=Shift_JIS").start()) {
            int stored = current.eventsOf("gateway").size();

            sendAll(current.sender());
            // Without the charset, these have the same id as the first body.
            send(current.sender(), "{\"id\":\"い\",\"type\":\"garbled\"}");
            db.jdbc().update("update webhook_event set body = null");
            send(current.sender(), "{\"id\":\"え\",\"type\":\"garbled\"}");

            assertThat(current.eventsOf("gateway").stream().skip(stored).map(WebhookSummary::id))
                    .containsExactly("い", "え");
        }
    }
}
