package dev.webhookinbox.it.web;

import static org.assertj.core.api.Assertions.assertThat;

import dev.webhookinbox.WebhookSecretResolver;
import dev.webhookinbox.it.support.App;
import dev.webhookinbox.it.support.Db;
import dev.webhookinbox.it.support.Library;
import dev.webhookinbox.it.support.Script;
import dev.webhookinbox.it.support.Sender;
import dev.webhookinbox.it.support.Waiting;
import java.util.Arrays;
import java.util.List;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import org.junit.jupiter.api.Test;
import org.springframework.context.annotation.Bean;
import org.springframework.security.config.web.server.ServerHttpSecurity;
import org.springframework.security.web.server.SecurityWebFilterChain;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.RestController;
import reactor.blockhound.BlockHound;

/** BlockHound reports each call that blocks on one of Netty's or Reactor's non-blocking threads. */
class EventLoopTest {

    private static final Queue<String> BLOCKING_CALLS = new ConcurrentLinkedQueue<>();

    @Test
    void nothingBlocksAnEventLoopUnderLoad() {
        BlockHound.builder()
                .loadIntegrations()
                .blockingMethodCallback(method ->
                        BLOCKING_CALLS.add(method + " in " + Arrays.toString(new Throwable().getStackTrace())))
                .install();
        Db db = Db.inMemory().withEffects();
        try (App app = App.with(Script.class, Sleepy.class)
                .on(db)
                .using(Library.SECURITY, Library.ACTUATOR)
                .set("management.endpoints.web.exposure.include=health,webhooks", "webhooks.ack-timeout=20s")
                .bean(
                        WebhookSecretResolver.class,
                        (provider, tenant) -> db.jdbc().queryForList("select ?", String.class, App.SECRET))
                .start()) {
            Sender sender = app.sender();
            // The first request to any application loads and initialises classes on its event loop.
            sender.get("/nothing");
            BLOCKING_CALLS.clear();

            List<Integer> statuses = Waiting.inParallel(32, 2000, n -> {
                String event = Sender.event("evt_" + n, "one.x");
                return switch (n % 10) {
                    case 0 -> sender.signed("/webhooks/booqr", "a guess", event).statusCode();
                    case 1 ->
                        sender.signed("/webhooks/booqr/tenant", App.SECRET, event)
                                .statusCode();
                    case 2 -> sender.booqr(event + " ".repeat(200_000)).statusCode();
                    case 3 -> sender.post("/webhooks/nobody", event).statusCode();
                    case 4 ->
                        sender.get("/actuator/"
                                        + List.of("health", "webhooks", "webhooks/events", "webhooks/dashboard/main.js")
                                                .get(n / 10 % 4))
                                .statusCode();
                    default -> sender.booqr(event).statusCode();
                };
            });
            app.awaitNothingPending();

            assertThat(statuses).containsOnly(200, 401, 404);
            assertThat(db.count("effect")).isEqualTo(1400);
            // A thread from an earlier test that is waiting for work is no blocking call.
            assertThat(BLOCKING_CALLS)
                    .filteredOn(call -> !call.contains("ThreadPoolExecutor.getTask"))
                    .isEmpty();

            sender.get("/sleep");
            assertThat(BLOCKING_CALLS).as("the detector works").anyMatch(call -> call.contains("Sleepy.sleep"));
        }
    }

    @RestController
    static class Sleepy {

        @Bean
        SecurityWebFilterChain open(ServerHttpSecurity http) {
            return http.csrf(ServerHttpSecurity.CsrfSpec::disable).build();
        }

        @GetMapping("/sleep")
        void sleep() throws InterruptedException {
            Thread.sleep(1);
        }
    }
}
