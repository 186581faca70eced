package dev.webhookinbox.it.guides;

import dev.webhookinbox.WebhookEvent;
import dev.webhookinbox.WebhookListener;
import org.springframework.context.annotation.Profile;
import org.springframework.stereotype.Component;

@Component
@Profile("local")
class WebhookPrinter {

    @WebhookListener("*")
    void print(WebhookEvent event, String body) {
        System.out.println(event.provider() + " sent " + event.type() + ": " + body);
    }
}
