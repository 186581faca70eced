package dev.webhookinbox.it.provider;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.webhookinbox.WebhookEvent;
import dev.webhookinbox.WebhookInbox;
import dev.webhookinbox.WebhookListener;
import dev.webhookinbox.WebhookQuery;
import dev.webhookinbox.WebhookScope;
import dev.webhookinbox.WebhookSecretResolver;
import dev.webhookinbox.it.support.Library;
import dev.webhookinbox.it.support.Sender;
import dev.webhookinbox.provider.Presets;
import dev.webhookinbox.test.TestWebhook;
import dev.webhookinbox.test.WebhookDelivery;
import dev.webhookinbox.test.WebhookTester;
import java.util.List;
import java.util.Set;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.springframework.beans.factory.annotation.Autowired;
import org.springframework.boot.autoconfigure.EnableAutoConfiguration;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Configuration;
import org.springframework.test.context.DynamicPropertyRegistry;
import org.springframework.test.context.DynamicPropertySource;
import org.springframework.util.Assert;

/** The kit, as a user's test meets it. */
abstract class TestKitTest {

    @Autowired
    WebhookTester webhooks;

    @Autowired
    WebhookInbox inbox;

    /** No provider has a secret, and one has a placeholder that nothing resolves. */
    @DynamicPropertySource
    static void providers(DynamicPropertyRegistry properties) {
        new Presets().names().forEach(name -> properties.add("webhooks.providers." + name + ".preset", () -> name));
        properties.add("webhooks.providers.stripe.secret", () -> "${STRIPE_SECRET}");
        properties.add("webhooks.providers.paypal.account.webhook-id", () -> "${PAYPAL_WEBHOOK_ID}");
        properties.add(
                "webhooks.providers.amazon-ses.account.topic-arn", () -> "arn:aws:sns:eu-west-1:123456789012:mail");
        properties.add("webhooks.providers.twilio.methods", () -> "POST,GET");
        properties.add("webhooks.providers.chekt.secrets", () -> "new,old");
        properties.add("webhooks.providers.basic.signature.algorithm", () -> "basic");
        properties.add("webhooks.providers.keyed.preset", () -> "booqr");
        properties.add("webhooks.providers.keyed.ordering.key", () -> "{/key}");
        properties.add("webhooks.listeners.sync.circuit-breaker.failures", () -> "2");
        properties.add("webhooks.listeners.sync.circuit-breaker.probe-every", () -> "1h");
        properties.add("spring.autoconfigure.exclude", () -> Library.exclusionsFor(Set.of(Library.SECURITY)));
    }

    @BeforeEach
    void earlierTestsHaveLeftNothing() {
        assertThat(inbox.find(WebhookQuery.all(), 10)).isEmpty();
    }

    @Test
    void signsAndForges() {
        TestWebhook webhook = webhooks.from("stripe").body(Sender.event("evt_1", "x"));

        assertThat(webhook.sendForged()).isUnauthorized();
        assertThat(webhook.sendStale()).isUnauthorized();
        assertThat(webhook.send()).isAccepted().isDone();
    }

    @Test
    void signsForTheConfiguredAccountOrAGivenOne() {
        TestWebhook bounce = webhooks.from("amazon-ses").body("{\"notificationType\":\"Bounce\"}");

        assertThat(bounce.send().events().get(0).headers())
                .containsEntry("x-amz-sns-topic-arn", "arn:aws:sns:eu-west-1:123456789012:mail");
        assertThat(bounce.secret("arn:aws:sns:eu-west-1:999999999999:mail").send())
                .isUnauthorized();
    }

    @Test
    void sendsAGetAMultipartBodyAndACompressedOne() {
        assertThat(webhooks.from("twilio")
                        .method("GET")
                        .body("CallSid=CA1&CallStatus=busy")
                        .send())
                .isDone()
                .hasType("call.busy");
        assertThat(webhooks.from("mailgun")
                        .header("Content-Type", "multipart/form-data; boundary=b")
                        .body(
                                "--b\r\nContent-Disposition: form-data; name=\"sender\"\r\n\r\na@example.com\r\n--b--\r\n")
                        .send())
                .isDone()
                .hasType("inbound");
        assertThat(webhooks.from("booqr")
                        .header("Content-Encoding", "gzip")
                        .body(Sender.gzip(Sender.event("evt_1", "zipped").getBytes(UTF_8)))
                        .send())
                .isDone()
                .hasType("zipped");
    }

    @Test
    void runsARetryAtOnceAndSendsADuplicate() {
        WebhookDelivery delivery =
                webhooks.from("booqr").body(Sender.event("evt_1", "flaky")).send();

        assertThat(delivery).isPending().hasId("evt_1").hasFailedWith("first attempt");
        delivery.retryNow();
        assertThat(delivery).isDone().hasAttempts(2);
        assertThat(delivery.sendAgain()).isDuplicate().hasAttempts(2);
    }

    @Test
    void doesNotWaitForWhatIsPaused() {
        inbox.pause(WebhookScope.provider("booqr"));
        try {
            assertThat(webhooks.from("booqr").body(Sender.event("evt_1", "x")).send())
                    .isAccepted()
                    .isPending();
        } finally {
            inbox.resume(WebhookScope.provider("booqr"));
        }
    }

    @Test
    void saysThatAnOpenBreakerHoldsAnEventUp() {
        TestWebhook plain = webhooks.from("booqr");
        TestWebhook keyed = webhooks.from("keyed");
        String withKey = "{\"id\":\"%s\",\"type\":\"%s\",\"key\":\"k\"}";
        assertThat(plain.body(Sender.event("evt_1", "outage")).send()).hasFailedWith("the service is down");
        assertThat(plain.body(Sender.event("evt_2", "outage")).send()).hasFailedWith("the service is down");

        WebhookDelivery held = plain.body(Sender.event("evt_3", "outage")).send();
        WebhookDelivery firstOfKey =
                keyed.body(withKey.formatted("evt_4", "outage")).send();
        WebhookDelivery behindIt = keyed.body(withKey.formatted("evt_5", "x")).send();

        assertThat(held).isPending().hasAttempts(1);
        for (WebhookDelivery delivery : List.of(held, firstOfKey, behindIt)) {
            assertThatThrownBy(() -> assertThat(delivery).isDone())
                    .hasMessageContainingAll("is PENDING", "the circuit breaker of 'sync' is open");
        }
        assertThat(plain.body(Sender.event("evt_6", "x")).send()).isDone();
    }

    @Test
    void signsWithAGivenSecretAndForATenant() {
        String body = Sender.event("evt_1", "x");

        assertThat(webhooks.from("chekt").body(body).secret("old").send()).isDone();
        assertThat(webhooks.from("chekt").body(body).secret("older").send()).isUnauthorized();
        assertThat(webhooks.from("square").body(body).tenant("known").send()).isDone();
        assertThat(webhooks.from("square").body(body).tenant("unknown").send()).isUnauthorized();
        assertThat(webhooks.from("basic").body(body).send()).isDone();
    }

    @Test
    void aFailedAssertionSaysWhatHappened() {
        TestWebhook webhook = webhooks.from("booqr").body(Sender.event("evt_1", "flaky"));
        WebhookDelivery failed = webhook.send();
        WebhookDelivery forged = webhook.sendForged();

        assertThatThrownBy(() -> assertThat(failed).isDone())
                .hasMessageContainingAll("to be DONE", "is PENDING", "first attempt");
        assertThatThrownBy(() -> assertThat(forged).isDone()).hasMessageContainingAll("401", "does not match");
        assertThatThrownBy(() -> assertThat(failed).isDead()).hasMessageContaining("to be DEAD");
        assertThatThrownBy(webhook::sendStale).hasMessageContaining("signs no timestamp");
        assertThatThrownBy(() -> webhooks.from("nobody")).hasMessageContaining("No provider 'nobody'");
    }

    @Configuration(proxyBeanMethods = false)
    @EnableAutoConfiguration
    static class Application {

        @Bean
        WebhookSecretResolver tenants() {
            return (provider, tenant) -> tenant.equals("known") ? List.of("secret") : List.of();
        }

        @WebhookListener(value = "outage", id = "sync")
        void sync() {
            throw new IllegalStateException("the service is down");
        }

        @WebhookListener("*")
        void handle(WebhookEvent event) {
            Assert.state(!event.type().equals("flaky") || event.attempt() > 1, "first attempt");
        }
    }
}
