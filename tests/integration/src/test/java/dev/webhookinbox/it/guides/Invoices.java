package dev.webhookinbox.it.guides;

import dev.webhookinbox.WebhookEvent;
import dev.webhookinbox.WebhookListener;
import dev.webhookinbox.WebhookPayload;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.stereotype.Component;

@Component
class Invoices {

    private final JdbcClient jdbc;

    Invoices(JdbcClient jdbc) {
        this.jdbc = jdbc;
    }

    @WebhookListener("invoice.paid")
    void paid(WebhookEvent event, @WebhookPayload("/data/object/customer") String customer) {
        if (jdbc.sql("select id from processed_event where id = ?")
                .param(event.id())
                .query(String.class)
                .optional()
                .isPresent()) {
            return; // The old code has handled it.
        }
        jdbc.sql("insert into processed_event (id) values (?)")
                .param(event.id())
                .update();
        jdbc.sql("update account set months = months + 1 where customer = ?")
                .param(customer)
                .update();
    }
}
