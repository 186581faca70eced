package dev.webhookinbox.it.provider;

import static org.assertj.core.api.Assertions.assertThat;

import dev.webhookinbox.WebhookEvent;
import dev.webhookinbox.WebhookQuery;
import dev.webhookinbox.WebhookSecretResolver;
import dev.webhookinbox.it.support.App;
import dev.webhookinbox.it.support.Gate;
import dev.webhookinbox.it.support.Recorder;
import dev.webhookinbox.it.support.Sender;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.springframework.util.function.ThrowingSupplier;

class TenantsTest {

    private static final Map<String, List<String>> SECRETS = new ConcurrentHashMap<>(
            Map.of("a", List.of("secret-a\n"), "b", List.of("secret-b"), "blank", List.of(" ")));

    @AutoClose
    static final Gate HANGING = new Gate();

    @AutoClose
    static final App APP = App.with(Recorder.class)
            .set("webhooks.ack-timeout=2s", "webhooks.providers.shops.preset=booqr")
            .bean(WebhookSecretResolver.class, (provider, tenant) -> switch (tenant) {
                case "throws" -> throw new IllegalStateException("the vault is sealed");
                case "hangs" ->
                    ThrowingSupplier.<List<String>>of(() -> {
                                HANGING.pass();
                                return List.of("any");
                            })
                            .get();
                default -> SECRETS.getOrDefault(tenant, List.of());
            })
            .start();

    private int send(String route, String secret, String id) {
        return APP.sender()
                .signed("/webhooks/" + route, secret, Sender.event(id, "x"))
                .statusCode();
    }

    @Test
    void eachTenantHasItsOwnSecretAndDuplicateCheck() {
        assertThat(List.of(
                        send("shops/a", "secret-a", "same"),
                        send("shops/b", "secret-b", "same"),
                        send("shops/b/", "secret-b", "same")))
                .containsOnly(200);
        assertThat(send("shops/a", "secret-b", "other")).isEqualTo(401);

        APP.awaitNothingPending();
        assertThat(APP.bean(Recorder.class).of("shops"))
                .extracting(WebhookEvent::tenant)
                .containsExactlyInAnyOrder("a", "b");
        assertThat(APP.inbox().find(WebhookQuery.all().tenant("b"), 10)).hasSize(1);
    }

    @Test
    void aSecretRotatesWithNoRestart() {
        SECRETS.put("c", List.of("new", "old"));
        assertThat(List.of(send("booqr/c", "old", "1"), send("booqr/c", "new", "2")))
                .containsOnly(200);

        SECRETS.put("c", List.of("new"));
        assertThat(send("booqr/c", "old", "3")).isEqualTo(401);
    }

    @ParameterizedTest
    @ValueSource(strings = {"booqr/unknown", "booqr/a", "booqr/blank", "booqr/Zo%C3%AB", "shops"})
    void theProvidersOwnSecretOpensNoTenant(String route) {
        assertThat(send(route, App.SECRET, "1")).isEqualTo(401);
    }

    @ParameterizedTest
    @ValueSource(strings = {"throws", "hangs"})
    void aResolverThatFailsGetsTheRetryableAnswer(String tenant) {
        assertThat(send("shops/" + tenant, "any", "1")).isEqualTo(503);
    }
}
