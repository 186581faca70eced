package dev.webhookinbox.it.store;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.webhookinbox.WebhookInboxException;
import dev.webhookinbox.WebhookStatus;
import dev.webhookinbox.WebhookSubmission;
import dev.webhookinbox.it.support.App;
import dev.webhookinbox.it.support.OnEachEngine;
import dev.webhookinbox.it.support.Sender;
import dev.webhookinbox.it.support.Waiting;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedClass;

@ParameterizedClass
@OnEachEngine
class SubmittingTest extends InboxFixture {

    /** An API does not give the webhook's exact bytes. */
    private static WebhookSubmission fetched(String id) {
        return WebhookSubmission.of("BOOQR", "{ \"type\": \"one.x\", \"id\": \"" + id + "\" }");
    }

    @Test
    void aSubmissionAndItsWebhookHaveOneEffectInEitherOrder() {
        assertThat(app.inbox().submit(fetched("fetched-first"))).isOne();
        sender.deliver("fetched-first", "one.x");
        sender.deliver("sent-first", "one.x");
        assertThat(app.inbox().submit(fetched("sent-first"))).isZero();
        app.awaitNothingPending();

        assertThat(Stream.of("fetched-first", "sent-first").map(db::effects)).containsOnly(1L);
    }

    @Test
    void andAlsoAtOnceOnTwoInstances() {
        Waiting.inParallel(6, 300, n -> switch (n % 3) {
            case 0 -> app.inbox().submit(fetched("evt_" + n / 3));
            case 1 -> peer.inbox().submit(fetched("evt_" + n / 3));
            default -> either(n).booqr(Sender.event("evt_" + n / 3, "one.x")).statusCode();
        });
        app.awaitNothingPending();

        assertThat(db.jdbc().queryForList("select event_id from effect", String.class))
                .hasSize(100)
                .doesNotHaveDuplicates();
    }

    @Test
    void anInstanceWithNoWebServerAndNoSecretsCanSubmit() {
        try (App worker = App.with()
                .on(db)
                .without("webhooks.providers.booqr.secret")
                .set(
                        "spring.main.web-application-type=none",
                        "webhooks.dispatch.enabled=false",
                        "webhooks.providers.github.secret=${UNSET}")
                .start()) {
            WebhookSubmission push = WebhookSubmission.of("github", "{}")
                    .header("X-GitHub-Event", "one.x")
                    .header("X-GitHub-Delivery", "d1");

            assertThat(worker.inbox().submit(push.tenant("north").header("Authorization", "Bearer api-key")))
                    .isOne();
            assertThat(app.awaitStatus("d1", WebhookStatus.DONE).summary().tenant())
                    .isEqualTo("north");
            assertThat(app.event("d1").headers()).doesNotContainKey("authorization");
        }
    }

    @Test
    void whatCouldRunTwiceOrHideItsWebhookIsRefused() {
        Map.of(
                        WebhookSubmission.of("boqr", Sender.event("1", "one.x")), "Did you mean 'booqr'?",
                        WebhookSubmission.of("booqr", "{\"type\":\"one.x\"}"), "has no id of its own at {/id}",
                        WebhookSubmission.of("booqr", "{\"id\":\"1\"}"), "has no type at {/type}",
                        WebhookSubmission.of("booqr", "<html>Bad Gateway"), "has no type",
                        fetched("1").tenant("no/such"), "no tenant 'no/such'")
                .forEach((submission, reason) -> assertThatThrownBy(
                                () -> app.inbox().submit(submission))
                        .isInstanceOf(WebhookInboxException.class)
                        .hasMessageContaining(reason));

        assertThat(db.count("webhook_event")).isZero();
    }
}
