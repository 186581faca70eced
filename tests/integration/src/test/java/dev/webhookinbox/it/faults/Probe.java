package dev.webhookinbox.it.faults;

import com.zaxxer.hikari.HikariDataSource;
import dev.webhookinbox.WebhookInbox;
import dev.webhookinbox.WebhookScope;
import java.lang.management.ManagementFactory;
import java.lang.management.MemoryMXBean;
import java.time.Instant;
import java.util.Map;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RestController;

/** Lets the test look into an instance, and operate it. */
@RestController
record Probe(WebhookInbox inbox, HikariDataSource pool) {

    @GetMapping("/state")
    Map<String, Object> state() {
        return Map.of("hanging", Workers.HANGING.get(), "now", Instant.now().toString());
    }

    @GetMapping("/footprint")
    Map<String, Long> footprint() {
        MemoryMXBean memory = ManagementFactory.getMemoryMXBean();
        memory.gc();
        return Map.of(
                "heap", memory.getHeapMemoryUsage().getUsed(),
                "threads", threads(),
                "borrowed", (long) pool.getHikariPoolMXBean().getActiveConnections());
    }

    /** The few threads that look up tenants' secrets come and go with the traffic, and would hide a leak of as many. */
    private static long threads() {
        return Thread.getAllStackTraces().keySet().stream()
                .filter(thread -> !thread.getName().startsWith("webhook-lookup"))
                .count();
    }

    @PostMapping("/outage/{on}")
    void outage(@PathVariable("on") boolean on) {
        Workers.OUTAGE.set(on);
    }

    @PostMapping("/pause/{listener}")
    void pause(@PathVariable("listener") String listener) {
        inbox.pause(WebhookScope.listener(listener));
    }

    @PostMapping("/resume/{listener}")
    void resume(@PathVariable("listener") String listener) {
        inbox.resume(WebhookScope.listener(listener));
    }
}
