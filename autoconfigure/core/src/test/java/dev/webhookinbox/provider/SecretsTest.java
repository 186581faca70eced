package dev.webhookinbox.it.provider;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.webhookinbox.WebhookSecretResolver;
import dev.webhookinbox.it.support.App;
import dev.webhookinbox.it.support.Sender;
import java.time.Instant;
import java.util.Base64;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.springframework.boot.test.system.CapturedOutput;
import org.springframework.boot.test.system.OutputCaptureExtension;

/** No way of writing a secret leaves a key that can be guessed. */
@ExtendWith(OutputCaptureExtension.class)
class SecretsTest {

    private static final byte[] KEY = "twenty-four-byte-secret!".getBytes(UTF_8);
    private static final String SECRET = "whsec_" + Base64.getEncoder().encodeToString(KEY);

    /** What base64 makes of "v1". */
    private static final byte[] LABEL_DECODED = {(byte) 0xBF};

    private static final Map<String, List<String>> TENANTS = Map.of(
            "whole", List.of("v1," + SECRET),
            "split", List.of("v1", SECRET),
            "bare", List.of("v1", SECRET.substring("whsec_".length())),
            "tiny", List.of("whsec_v1"),
            "prefix", List.of("whsec_"),
            "unresolved", List.of("${SHOP_SECRET}"));

    @AutoClose
    static final App APP = App.with()
            .variables(Map.of("WEBHOOKS_PROVIDERS_RESEND_SECRETS", "v1," + SECRET))
            .yaml("""
                    webhooks.providers:
                      clerk: { secret: "v1,KEY" }
                      openai: { secrets: [v1,KEY] }
                      polar: { secrets: "v1,KEY" }
                      gitlab: { secrets: "v1,KEY,v1,whsec_YW5vdGhlci1zZWNyZXQtdG8tcm90YXRl" }
                    """.replace("KEY", SECRET))
            .bean(WebhookSecretResolver.class, (provider, tenant) -> TENANTS.getOrDefault(tenant, List.of()))
            .start();

    private static int signedWith(byte[] key, String route) {
        String id = UUID.randomUUID().toString();
        String now = Long.toString(Instant.now().getEpochSecond());
        String body = "{\"type\":\"x\"}";
        byte[] mac = Sender.mac("HmacSHA256", key, (id + "." + now + "." + body).getBytes(UTF_8));
        Map<String, String> headers = Map.of(
                "webhook-id", id,
                "webhook-timestamp", now,
                "webhook-signature", "v1," + Base64.getEncoder().encodeToString(mac));
        return APP.sender().post("/webhooks/" + route, body, headers).statusCode();
    }

    @ParameterizedTest
    @ValueSource(
            strings = {"resend", "clerk", "openai", "polar", "gitlab", "resend/whole", "resend/split", "polar/split"})
    void aVersionLabelBeforeASecretIsNoKey(String route) {
        assertThat(signedWith(LABEL_DECODED, route)).isEqualTo(401);
        assertThat(signedWith("v1".getBytes(UTF_8), route)).isEqualTo(401);
        assertThat(signedWith(KEY, route)).isEqualTo(200);
    }

    @Test
    void aVersionLabelIsNoTokenAndNoKeyBeforeASecretWithoutAPrefix() {
        assertThat(signedWith("v1".getBytes(UTF_8), "polar/bare")).isEqualTo(401);
        assertThat(APP.sender()
                        .post("/webhooks/gitlab", "{}", "X-Gitlab-Token", "v1")
                        .statusCode())
                .isEqualTo(401);
    }

    @Test
    void aTenantsSecretThatLeavesAGuessableKeyOpensNothing(CapturedOutput log) {
        assertThat(signedWith(LABEL_DECODED, "resend/tiny")).isEqualTo(401);
        assertThat(signedWith("whsec_".getBytes(UTF_8), "polar/prefix")).isEqualTo(401);
        assertThat(signedWith("${SHOP_SECRET}".getBytes(UTF_8), "polar/unresolved"))
                .isEqualTo(401);
        assertThat(log).contains("A secret of the tenant 'prefix' of 'polar' is only a prefix");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            booqr.secrets=k9,Qz7-the-rest-of-one-secret | booqr.secrets is split at its commas
            booqr.secrets=the-start-of-one-secret,7     | booqr.secrets is split at its commas
            booqr.secrets=ab,cd,ef,gh,ij,kl             | booqr.secrets is split at its commas
            resend.secret=whsec_AA==                    | at least 8 bytes
            resend.secret=v1                            | at least 8 bytes
            resend.secret=whsec_AAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAA | at least 8 bytes
            adyen.secret=0a0b                           | at least 8 bytes
            discord.secret=0100000000000000000000000000000000000000000000000000000000000000 | is not a key
            polar.secret=whsec_${UNSET:}                | is only a prefix
            stripe.secret=whsec_${UNSET:}               | is only a prefix
            """)
    void aSecretThatLeavesAGuessableKeyStopsStartUp(String setting, String message) {
        App.Builder app = App.with().without("webhooks.providers.booqr.secret").set("webhooks.providers." + setting);

        assertThatThrownBy(() -> app.start().close()).rootCause().hasMessageContaining(message);
    }

    @Test
    void aShortSecretThatTheUserChoseOnlyWarns(CapturedOutput log) {
        try (App app = App.with()
                .without("webhooks.providers.booqr.secret")
                .set("webhooks.providers.booqr.secrets=v1,v2")
                .start()) {
            assertThat(app.sender()
                            .signed("/webhooks/booqr", "v1", Sender.event("1", "x"))
                            .statusCode())
                    .isEqualTo(200);
            assertThat(log).contains("webhooks.providers.booqr.secrets[0] is so short that it may be guessed");
        }
    }
}
