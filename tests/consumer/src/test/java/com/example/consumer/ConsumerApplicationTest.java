package com.example.consumer;

import static org.assertj.core.api.Assertions.assertThat;

import dev.webhookinbox.test.AutoConfigureWebhookTester;
import dev.webhookinbox.test.WebhookTester;
import org.junit.jupiter.api.Test;
import org.springframework.beans.factory.annotation.Autowired;
import org.springframework.boot.test.context.SpringBootTest;

@SpringBootTest
@AutoConfigureWebhookTester
class ConsumerApplicationTest {

    @Test
    void handlesAConfirmedBooking(@Autowired WebhookTester webhooks) {
        String body =
                "{\"id\": \"evt_1\", \"type\": \"booking.confirmed\", \"data\": {\"booking\": {\"object_id\": \"room-1\"}}}";

        assertThat(webhooks.from("booqr").body(body).send()).isDone();
    }
}
