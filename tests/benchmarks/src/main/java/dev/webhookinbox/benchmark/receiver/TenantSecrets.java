package dev.webhookinbox.benchmark.receiver;

import dev.webhookinbox.WebhookSecretResolver;
import java.util.List;
import org.springframework.context.annotation.Profile;
import org.springframework.stereotype.Component;

/** Opens the route for tenants. All have one secret, so that finding it costs nothing. */
@Component
@Profile("tenants")
class TenantSecrets implements WebhookSecretResolver {

    @Override
    public List<String> secrets(String provider, String tenant) {
        return List.of(ReceiverApplication.SECRET);
    }
}
