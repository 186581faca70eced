package dev.webhookinbox.it.guides.tenants;

import dev.webhookinbox.WebhookEvent;
import dev.webhookinbox.WebhookListener;
import dev.webhookinbox.WebhookSecretResolver;
import java.util.List;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.stereotype.Component;

@Component
class Shops implements WebhookSecretResolver {

    private final JdbcClient jdbc;

    Shops(JdbcClient jdbc) {
        this.jdbc = jdbc;
    }

    /** An empty list means that there is no such tenant. */
    @Override
    public List<String> secrets(String provider, String tenant) {
        return jdbc.sql("select secret from shop where name = ?")
                .param(tenant)
                .query(String.class)
                .list();
    }

    @WebhookListener("orders/create")
    void count(WebhookEvent event) {
        jdbc.sql("update shop set orders = orders + 1 where name = ?")
                .param(event.tenant())
                .update();
    }
}
