package dev.webhookinbox.it.support;

import dev.webhookinbox.WebhookEvent;
import dev.webhookinbox.WebhookListener;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CopyOnWriteArrayList;
import org.springframework.jdbc.core.JdbcTemplate;

/** Listeners that leave an effect in the database, and then do what the test has told them to. */
public class Script {

    private final JdbcTemplate jdbc;
    private final Map<String, Step> steps = new ConcurrentHashMap<>();
    private final List<Call> calls = Collections.synchronizedList(new ArrayList<>());
    private final List<Integer> batchSizes = new CopyOnWriteArrayList<>();

    public Script(JdbcTemplate jdbc) {
        this.jdbc = jdbc;
    }

    public void on(String listener, Step step) {
        steps.put(listener, step);
    }

    public void reset() {
        steps.clear();
        calls.clear();
        batchSizes.clear();
    }

    /** The events with which a listener has been called, failed calls included. */
    public List<WebhookEvent> calls(String listener) {
        return List.copyOf(calls).stream()
                .filter(call -> call.listener().equals(listener))
                .map(Call::event)
                .toList();
    }

    public List<Integer> batchSizes() {
        return batchSizes;
    }

    @WebhookListener(
            value = {"one.*", "both.*"},
            id = "first")
    void first(WebhookEvent event) throws Exception {
        run("first", event);
    }

    @WebhookListener(
            value = {"other.*", "both.*"},
            id = "second")
    void second(WebhookEvent event) throws Exception {
        run("second", event);
    }

    @WebhookListener(value = "slow.*", id = "slow", transactional = false)
    void slow(WebhookEvent event) throws Exception {
        run("slow", event);
    }

    @WebhookListener(value = "batch.*", id = "batch")
    void batch(List<WebhookEvent> events) throws Exception {
        batchSizes.add(events.size());
        for (WebhookEvent event : events) {
            run("batch", event);
        }
    }

    private void run(String listener, WebhookEvent event) throws Exception {
        jdbc.update("insert into effect values (?, ?)", listener, event.id().replaceAll("\\P{ASCII}", "?"));
        calls.add(new Call(listener, event));
        steps.getOrDefault(listener, each -> {}).run(event);
    }

    public interface Step {
        void run(WebhookEvent event) throws Exception;
    }

    private record Call(String listener, WebhookEvent event) {}
}
