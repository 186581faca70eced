package dev.webhookinbox.it.guides.stripe;

import static org.assertj.core.api.Assertions.assertThat;

import dev.webhookinbox.test.AutoConfigureWebhookTester;
import dev.webhookinbox.test.TestWebhook;
import dev.webhookinbox.test.WebhookTester;
import org.junit.jupiter.api.Test;
import org.springframework.beans.factory.annotation.Autowired;
import org.springframework.boot.test.context.SpringBootTest;
import org.springframework.jdbc.core.simple.JdbcClient;

@SpringBootTest
@AutoConfigureWebhookTester
class PaymentsTest {

    @Test
    void savesAPaymentOnce(@Autowired WebhookTester webhooks, @Autowired JdbcClient jdbc) {
        TestWebhook webhook = webhooks.from("stripe").body("""
                {"id": "evt_1", "type": "payment_intent.succeeded", "data": {"object":
                  {"id": "pi_1", "object": "payment_intent", "amount_received": 1999, "currency": "eur"}}}""");

        assertThat(webhook.sendForged()).isUnauthorized();
        assertThat(webhook.send()).isDone();
        assertThat(webhook.send()).isDuplicate();

        assertThat(jdbc.sql("select amount from payment where intent_id = 'pi_1'")
                        .query(Long.class)
                        .list())
                .containsExactly(1999L);
    }
}
