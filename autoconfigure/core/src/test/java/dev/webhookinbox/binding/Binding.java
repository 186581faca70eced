package dev.webhookinbox.it.listener;

import static org.assertj.core.api.Assertions.assertThat;

import dev.webhookinbox.WebhookEvent;
import dev.webhookinbox.WebhookListener;
import dev.webhookinbox.it.support.App;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.concurrent.ConcurrentHashMap;

/** Sends a JSON value through an application, and has its listener bind that value to a type. */
final class Receiver implements AutoCloseable {

    private final App app;

    Receiver(App.Builder settings) {
        this.app = settings.retryingAtOnce(2).bean(Binding.class, new Binding()).start();
    }

    <T> T bind(String json, Class<T> type) {
        assertThat(errors(json, type)).isEmpty();
        return type.cast(app.bean(Binding.class).results.remove(type));
    }

    /** The error of an event that is dead after its first attempt. */
    String refusal(String json, Class<?> type) {
        List<String> errors = errors(json, type);
        assertThat(errors)
                .as(
                        "the errors; it was bound to %s",
                        app.bean(Binding.class).results.get(type))
                .hasSize(1);
        return errors.get(0);
    }

    private List<String> errors(String json, Class<?> type) {
        String id = UUID.randomUUID().toString();
        app.bean(Binding.class).types.put(id, type);
        app.sender().deliver("{\"id\":\"%s\",\"type\":\"bind\",\"data\":%s}".formatted(id, json));
        return app.awaitErrors(id);
    }

    @Override
    public void close() {
        app.close();
    }

    static class Binding {

        private final Map<String, Class<?>> types = new ConcurrentHashMap<>();
        private final Map<Class<?>, Object> results = new ConcurrentHashMap<>();

        @WebhookListener("bind")
        void bind(WebhookEvent event) {
            Class<?> type = types.get(event.id());
            results.put(type, event.payload("/data", type));
        }
    }
}
