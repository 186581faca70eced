package com.example.consumer;

import dev.webhookinbox.WebhookListener;
import dev.webhookinbox.WebhookPayload;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.springframework.boot.SpringApplication;
import org.springframework.boot.autoconfigure.SpringBootApplication;

@SpringBootApplication
public class ConsumerApplication {

    private static final Logger log = LoggerFactory.getLogger(ConsumerApplication.class);

    public static void main(String[] args) {
        SpringApplication.run(ConsumerApplication.class, args);
    }

    @WebhookListener("booking.confirmed")
    void confirm(@WebhookPayload("/data/booking") Booking booking) {
        log.info("Confirmed {} on {}", booking.objectId(), Thread.currentThread());
    }

    record Booking(String objectId) {}
}
