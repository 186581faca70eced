package dev.webhookinbox.it.queue;

import static org.assertj.core.api.Assertions.assertThat;

import dev.webhookinbox.WebhookEvent;
import dev.webhookinbox.WebhookQuery;
import dev.webhookinbox.WebhookScope;
import dev.webhookinbox.WebhookStatus;
import dev.webhookinbox.it.support.App;
import dev.webhookinbox.it.support.Db;
import dev.webhookinbox.it.support.Engine;
import dev.webhookinbox.it.support.Library;
import dev.webhookinbox.it.support.OnEachEngine;
import dev.webhookinbox.it.support.Recorder;
import dev.webhookinbox.it.support.Script;
import dev.webhookinbox.it.support.Sender;
import dev.webhookinbox.it.support.Waiting;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;

class PauseTest {

    private static App.Builder app(Db db) {
        return App.with(Script.class)
                .on(db)
                .set(
                        "webhooks.providers.keyed.preset=booqr",
                        "webhooks.providers.keyed.secret=" + App.SECRET,
                        "webhooks.providers.keyed.ordering.key={/type}");
    }

    @ParameterizedTest
    @OnEachEngine
    void aPauseHoldsOnEveryInstanceAtOnceAndThroughARestartAndCostsNoAttempt(Engine engine) {
        Db db = engine.create().withEffects();
        try (App one = app(db).start();
                App two = app(db).start()) {
            one.inbox().pause(WebhookScope.listener("first"));
            one.inbox().pause(WebhookScope.listener("first"));
            two.sender().deliver("plain", "both.x");
            IntStream.range(0, 3)
                    .forEach(n ->
                            two.sender().signed("/webhooks/keyed", App.SECRET, Sender.event("keyed" + n, "one.x")));

            Waiting.briefly().until(() -> db.count("effect where listener = 'second'") == 1);
        }
        try (App restarted = app(db).start()) {
            restarted.sender().deliver("other", "other.x");
            restarted.awaitStatus("other", WebhookStatus.DONE);
            assertThat(db.count("effect where listener = 'first'")).isZero();
            assertThat(restarted.inbox().paused()).containsExactly(WebhookScope.listener("first"));

            restarted.inbox().resume(WebhookScope.listener("first"));
            restarted.awaitNothingPending();

            assertThat(restarted.bean(Script.class).calls("first"))
                    .allMatch(event -> event.attempt() == 1)
                    .extracting(WebhookEvent::id)
                    .hasSize(4)
                    .containsSubsequence("keyed0", "keyed1", "keyed2");
        }
    }

    @Tag("slow")
    @Test
    void aPausedProviderStartsNothingThatWasClaimedAheadOrIsReplayed() {
        Db db = Engine.POSTGRESQL.create().withEffects();
        try (App app = app(db).set("webhooks.listeners.first.concurrency=1", "webhooks.providers.booqr.event.batch=/*")
                .start()) {
            app.sender().deliver("[" + Sender.event("old", "other.x") + "]");
            app.awaitStatus("old", WebhookStatus.DONE);
            app.bean(Script.class).on("first", event -> {
                if (event.id().equals("evt_20")) {
                    app.inbox().pause(WebhookScope.provider("BOOQR"));
                }
            });
            app.sender()
                    .deliver(IntStream.range(0, 60)
                            .mapToObj(n -> Sender.event("evt_" + n, "one.x"))
                            .toList()
                            .toString());
            app.awaitStatus("evt_20", WebhookStatus.DONE);
            app.inbox().replayAll(WebhookQuery.all().id("old"));
            app.sender().signed("/webhooks/keyed", App.SECRET, Sender.event("elsewhere", "other.x"));
            app.awaitStatus("elsewhere", WebhookStatus.DONE);

            Waiting.briefly().until(() -> db.count("webhook_job where state = 'READY'") == 40);
            assertThat(db.count("effect")).isEqualTo(23);

            app.inbox().resume(WebhookScope.provider("booqr"));
            app.awaitNothingPending();
            assertThat(db.count("effect")).isEqualTo(63);
        }
    }

    @Tag("slow")
    @Test
    void theEndpointPausesAndResumesAndNamesAMistake() {
        try (App app = App.with(Recorder.class)
                .using(Library.ACTUATOR)
                .set(
                        "management.endpoints.web.exposure.include=webhooks",
                        "management.endpoint.webhooks.access=unrestricted")
                .start()) {
            String id = Recorder.class.getName() + "#remember";
            String listener = "listeners/" + id.replace("#", "%23");

            assertThat(post(app, "providers/booqr/pause").statusCode()).isEqualTo(200);
            assertThat(post(app, listener + "/pause").statusCode()).isEqualTo(200);
            assertThat(app.sender()
                            .json("/actuator/webhooks")
                            .read("paused", Object.class)
                            .toString())
                    .contains("booqr", id);
            assertThat(post(app, "providers/boqr/pause").body()).contains("Did you mean 'booqr'?");
            assertThat(post(app, "listeners/none/resume").statusCode()).isEqualTo(409);
            assertThat(post(app, "providers/booqr/resume", "Sec-Fetch-Site", "cross-site")
                            .statusCode())
                    .isEqualTo(403);

            post(app, listener + "/resume");
            assertThat(app.inbox().paused()).containsExactly(WebhookScope.provider("booqr"));
        }
    }

    private static HttpResponse<String> post(App app, String path, String... headers) {
        return app.sender()
                .send(app.sender()
                        .request("/actuator/webhooks/" + path, headers)
                        .header("Content-Type", "application/json")
                        .POST(HttpRequest.BodyPublishers.ofString("{}")));
    }
}
