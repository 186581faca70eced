package dev.webhookinbox.it.guides.stripe;

import com.stripe.model.PaymentIntent;
import dev.webhookinbox.WebhookListener;
import dev.webhookinbox.WebhookPayload;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.stereotype.Component;

@Component
class Payments {

    private final JdbcClient jdbc;

    Payments(JdbcClient jdbc) {
        this.jdbc = jdbc;
    }

    @WebhookListener("payment_intent.succeeded")
    void paid(@WebhookPayload("/data/object") PaymentIntent intent) {
        jdbc.sql("insert into payment (intent_id, amount, currency) values (?, ?, ?)")
                .params(intent.getId(), intent.getAmountReceived(), intent.getCurrency())
                .update();
    }
}
