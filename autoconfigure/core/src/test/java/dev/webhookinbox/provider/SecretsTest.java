package dev.webhookinbox.provider;

import static dev.webhookinbox.provider.Requests.NOW;
import static dev.webhookinbox.provider.Requests.admits;
import static dev.webhookinbox.provider.Requests.base64;
import static dev.webhookinbox.provider.Requests.hex;
import static dev.webhookinbox.provider.Requests.post;
import static dev.webhookinbox.provider.Requests.request;
import static dev.webhookinbox.provider.Requests.verdict;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowable;

import dev.webhookinbox.provider.template.Message;
import dev.webhookinbox.support.SetupException;
import java.util.Base64;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.springframework.boot.test.system.CapturedOutput;
import org.springframework.boot.test.system.OutputCaptureExtension;
import org.springframework.core.NestedExceptionUtils;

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

    private static final Providers PROVIDERS = new Configured()
            .variables(Map.of("WEBHOOKS_PROVIDERS_RESEND_SECRETS", "v1," + SECRET))
            .yaml("""
                    webhooks.providers:
                      clerk: { secret: "v1,KEY" }
                      openai: { secrets: [v1,KEY] }
                      polar: { secrets: "v1,KEY" }
                      gitlab: { secrets: "v1,KEY,v1,whsec_YW5vdGhlci1zZWNyZXQtdG8tcm90YXRl" }
                    """.replace("KEY", SECRET))
            .withASecretResolver()
            .providers();

    /** The route is a provider's name, and after a slash that of a tenant. */
    private static boolean opens(byte[] key, String route) {
        String[] names = route.split("/", -1);
        Provider provider = PROVIDERS.find(names[0]);
        List<String> secrets = names.length == 1
                ? provider.secrets().all()
                : provider.secrets().ofTenant(names[1], TENANTS.get(names[1]));
        String now = Long.toString(NOW.getEpochSecond());
        String signature = "v1," + base64(key, "msg_1." + now + ".{}");
        Message request = post("{}", "webhook-id", "msg_1", "webhook-timestamp", now, "webhook-signature", signature);
        return provider.admits(verdict(provider, request, secrets, NOW));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {"resend", "clerk", "openai", "polar", "gitlab", "resend/whole", "resend/split", "polar/split"})
    void aVersionLabelBeforeASecretIsNoKey(String route) {
        assertThat(opens(LABEL_DECODED, route)).isFalse();
        assertThat(opens("v1".getBytes(UTF_8), route)).isFalse();
        assertThat(opens(KEY, route)).isTrue();
    }

    @Test
    void aVersionLabelIsNoTokenAndNoKeyBeforeASecretWithoutAPrefix() {
        assertThat(opens("v1".getBytes(UTF_8), "polar/bare")).isFalse();
        assertThat(admits(PROVIDERS.find("gitlab"), post("{}", "X-Gitlab-Token", "v1")))
                .isFalse();
    }

    @Test
    void aTenantsSecretThatLeavesAGuessableKeyOpensNothing(CapturedOutput log) {
        assertThat(opens(LABEL_DECODED, "resend/tiny")).isFalse();
        assertThat(opens("whsec_".getBytes(UTF_8), "polar/prefix")).isFalse();
        assertThat(opens("${SHOP_SECRET}".getBytes(UTF_8), "polar/unresolved")).isFalse();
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
        Throwable failure = catchThrowable(Configured.with(setting)::providers);

        assertThat(NestedExceptionUtils.getMostSpecificCause(failure))
                .isInstanceOf(SetupException.class)
                .hasMessageContaining(message);
    }

    @Test
    void aShortSecretThatTheUserChoseOnlyWarns(CapturedOutput log) {
        Provider booqr = Configured.with("booqr.secrets=v1,v2").provider();

        assertThat(admits(booqr, post("{}", "X-BOOQR-Signature", hex("v1", "{}"))))
                .isTrue();
        assertThat(log).contains("webhooks.providers.booqr.secrets[0] is so short that it may be guessed");
    }
}
