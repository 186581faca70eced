package dev.webhookinbox.it.startup;

import static org.assertj.core.api.Assertions.assertThat;

import dev.webhookinbox.WebhookInbox;
import dev.webhookinbox.it.support.App;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.api.io.TempDir;
import org.mockito.Mockito;
import org.springframework.boot.test.system.CapturedOutput;
import org.springframework.boot.test.system.OutputCaptureExtension;

@ExtendWith(OutputCaptureExtension.class)
@Tag("slow")
class ConfigurationTest {

    @Test
    void worksAsPeopleTypeIt(@TempDir Path mount) throws IOException {
        Files.writeString(mount.resolve("webhooks.providers.mounted.secret"), "\uFEFFfrom-a-file\u00A0\r\n\n");
        App.Builder builder = App.with()
                .set("spring.config.import=configtree:" + mount + "/", "webhooks.providers.mounted.preset=BOOQR")
                .yaml("""
                        webhooks:
                          providers:
                            Hotel_EU: { preset: booqr }
                            hotel-us: { preset: booqr }
                            single: { preset: booqr, secrets: only-one, maxBodySize: 1KB }
                            ACME: { secret: " padded ", signature: { header: X-BOOQR-Signature, algorithm: HMAC_SHA256, encoding: Hex } }
                            headout: { secret: moved, signature: { header: X-Token } }
                        """)
                .variables(Map.of(
                        "WEBHOOKS_PROVIDERS_HOTEL_EU_SECRET", "eu",
                        "WEBHOOKS_PROVIDERS_HOTELUS_SECRETS_0", "us",
                        "WEBHOOKS_PROVIDERS_LEMON_SQUEEZY_SECRET", "lemon",
                        "WEBHOOKS_PROVIDERS_LEMON_SQUEEZY_SIGNATURE_HEADER", "X-BOOQR-Signature",
                        "WEBHOOKS_RETRY_MAX_ATTEMPTS", "3",
                        "WEBHOOKS_SERVICE_HOST", "set by Kubernetes"));

        try (App app = builder.start()) {
            assertThat(Map.of(
                            "mounted",
                            "from-a-file",
                            "hotel-eu",
                            "eu",
                            "hotel-us",
                            "us",
                            "single",
                            "only-one",
                            "acme",
                            "padded",
                            "lemon-squeezy",
                            "lemon"))
                    .allSatisfy((provider, secret) -> {
                        assertThat(app.sender()
                                        .signed("/webhooks/" + provider, secret, "{}")
                                        .statusCode())
                                .as(provider)
                                .isEqualTo(200);
                        assertThat(app.eventsOf(provider)).as(provider).hasSize(1);
                    });
            assertThat(app.sender()
                            .post("/webhooks/headout", "{}", "X-Token", "moved")
                            .statusCode())
                    .isEqualTo(200);
        }
    }

    @Test
    void warnsOfWhatIsAllowedButRisky(CapturedOutput log) {
        try (App app = App.with()
                .set(
                        "webhooks.retention=3d",
                        "webhooks.providers.swiftguest.secret=s",
                        "webhooks.providers.open.allow-unsigned=true")
                .start()) {
            assertThat(log)
                    .contains(
                            "webhooks.retention is 3d, and 'swiftguest' retries for 103h",
                            "webhooks.providers.open.allow-unsigned is true",
                            "inbox is in memory");
            assertThat(app.sender().post("/webhooks/open", "{}").statusCode()).isEqualTo(200);
        }
    }

    @Test
    void theApplicationsOwnBeanReplacesOurs() {
        WebhookInbox own = Mockito.mock(WebhookInbox.class);

        try (App app = App.with().bean(WebhookInbox.class, own).start()) {
            assertThat(app.inbox()).isSameAs(own);
        }
    }
}
