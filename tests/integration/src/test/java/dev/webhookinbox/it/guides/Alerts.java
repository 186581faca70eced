package dev.webhookinbox.it.guides;

import dev.webhookinbox.WebhookDeadEvent;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.springframework.context.event.EventListener;
import org.springframework.stereotype.Component;

@Component
class Alerts {

    private static final Logger log = LoggerFactory.getLogger(Alerts.class);

    @EventListener
    void dead(WebhookDeadEvent event) {
        log.error("Webhook number {} from {} needs attention", event.number(), event.provider());
    }
}
