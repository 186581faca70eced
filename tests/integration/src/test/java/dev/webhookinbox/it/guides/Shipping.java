package dev.webhookinbox.it.guides;

import dev.webhookinbox.WebhookEvent;
import dev.webhookinbox.WebhookListener;
import dev.webhookinbox.WebhookPayload;
import dev.webhookinbox.WebhookRejectedException;
import dev.webhookinbox.WebhookRetryException;
import java.time.Duration;
import org.springframework.beans.factory.annotation.Value;
import org.springframework.stereotype.Component;
import org.springframework.web.client.HttpClientErrorException;
import org.springframework.web.client.RestClient;

@Component
class Shipping {

    private final RestClient warehouse;

    Shipping(@Value("${warehouse.url}") String url) {
        this.warehouse = RestClient.create(url);
    }

    @WebhookListener(value = "checkout.session.completed", id = "shipping", transactional = false)
    void ship(WebhookEvent event, @WebhookPayload("/data/object/client_reference_id") String order) {
        try {
            warehouse
                    .post()
                    .uri("/orders/{order}/shipment", order)
                    .header("Idempotency-Key", event.id())
                    .retrieve()
                    .toBodilessEntity();
        } catch (HttpClientErrorException.TooManyRequests e) {
            throw new WebhookRetryException(Duration.ofMinutes(1));
        } catch (HttpClientErrorException.NotFound e) {
            throw new WebhookRejectedException("The warehouse does not know the order " + order);
        }
    }
}
