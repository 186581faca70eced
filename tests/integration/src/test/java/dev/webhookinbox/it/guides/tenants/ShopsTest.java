package dev.webhookinbox.it.guides.tenants;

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
class ShopsTest {

    @Test
    void eachShopHasItsOwnSecretAndOrders(@Autowired WebhookTester webhooks, @Autowired JdbcClient jdbc) {
        jdbc.sql("insert into shop values ('north', 'north-secret', 0), ('south', 'south-secret', 0)")
                .update();
        TestWebhook order = webhooks.from("shopify")
                .tenant("north")
                .header("X-Shopify-Topic", "orders/create")
                .body("{}");

        assertThat(order.secret("south-secret").send()).isUnauthorized();
        assertThat(order.secret("north-secret").send()).isDone();

        assertThat(jdbc.sql("select orders from shop order by name")
                        .query(Integer.class)
                        .list())
                .containsExactly(1, 0);
    }
}
