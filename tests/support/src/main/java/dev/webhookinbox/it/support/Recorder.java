package dev.webhookinbox.it.support;

import dev.webhookinbox.WebhookEvent;
import dev.webhookinbox.WebhookListener;
import java.util.List;
import java.util.Optional;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;

/** A listener for everything, which only remembers. */
public class Recorder {

    private final Queue<WebhookEvent> events = new ConcurrentLinkedQueue<>();

    @WebhookListener("*")
    void remember(WebhookEvent event) {
        events.add(event);
    }

    public List<WebhookEvent> of(String provider) {
        return events.stream()
                .filter(event -> event.provider().equals(provider))
                .toList();
    }

    public WebhookEvent awaitEvent(String id) {
        return Waiting.briefly()
                .until(
                        () -> events.stream()
                                .filter(event -> event.id().equals(id))
                                .findFirst(),
                        Optional::isPresent)
                .orElseThrow();
    }
}
