package dev.webhookinbox.sample.demo;

import dev.webhookinbox.WebhookEvent;
import dev.webhookinbox.WebhookListener;
import dev.webhookinbox.WebhookPayload;
import java.io.IOException;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.springframework.boot.autoconfigure.condition.ConditionalOnBooleanProperty;
import org.springframework.stereotype.Component;

/** Fails until the sample's three attempts are used up, so that there is a dead event which a retry can mend. */
@Component
@ConditionalOnBooleanProperty("demo")
class UnreliableAccounting {

    private static final Logger log = LoggerFactory.getLogger(UnreliableAccounting.class);

    @WebhookListener(value = "payment.refunded", provider = "swiftguest", transactional = false)
    void bookRefund(@WebhookPayload("/data/object/total") Money refund, WebhookEvent event) throws IOException {
        if (event.attempt() <= 3) {
            throw new IOException("The accounting service answered 502 Bad Gateway");
        }
        log.info("Booked a refund of {} cents.", refund.amount());
    }

    record Money(long amount, String currency) {}
}
