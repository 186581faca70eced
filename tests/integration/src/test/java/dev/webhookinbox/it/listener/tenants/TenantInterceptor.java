package dev.webhookinbox.it.listener.tenants;

import dev.webhookinbox.WebhookInterceptor;
import org.springframework.context.annotation.Bean;

class TenantInterceptor {

    @Bean
    WebhookInterceptor tenant() {
        return (event, call) -> Tenants.runAs(event.tenant(), call);
    }
}
