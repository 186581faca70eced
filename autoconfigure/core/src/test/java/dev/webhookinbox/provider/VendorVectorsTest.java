package dev.webhookinbox.provider;

import static dev.webhookinbox.provider.Requests.admits;
import static dev.webhookinbox.provider.Requests.request;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.HashMap;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;

/** The known answers that vendors publish. They are not ours to copy, so they are read from beside the project. */
class VendorVectorsTest {

    private static final Path VECTORS = Path.of("../../../shared/providers/vectors.json");

    @Test
    void eachVerifiesAndFailsOnceASignedByteIsChanged() {
        assumeTrue(Files.exists(VECTORS), "The vendors' vectors are not at " + VECTORS);
        JsonNode vectors = JsonMapper.shared().readTree(VECTORS);

        assertThat(vectors.size()).isGreaterThanOrEqualTo(27);
        for (int i = 0; i < vectors.size(); i++) {
            JsonNode vector = vectors.get(i);
            String secret =
                    vector.get(vector.has("secret") ? "secret" : "public_key").asString();
            Provider provider = Configured.with(
                            "vendor.preset=" + vector.get("provider").asString(), "vendor.secret=" + secret)
                    .provider();
            Instant now = Instant.ofEpochSecond(vector.path("now_epoch_seconds").asLong(0));
            String url = vector.path("url").asString("");
            String body = vector.get("body").asString();
            Map<String, String> headers = new HashMap<>();
            vector.get("headers").forEachEntry((name, value) -> headers.put(name, value.asString()));

            assertThat(admits(provider, request("POST", url, body, headers), now))
                    .as("vector %d", i)
                    .isTrue();
            assertThat(admits(provider, request("POST", url, tampered(body), headers), now))
                    .as("changed vector %d", i)
                    .isFalse();
        }
    }

    /** Mailgun and Adyen sign only some fields. */
    private static String tampered(String body) {
        Matcher signedField = Pattern.compile("\"(token|pspReference)\":\"").matcher(body);
        int at = signedField.find() ? signedField.end() : 2;
        return body.substring(0, at) + (char) (body.charAt(at) ^ 1) + body.substring(at + 1);
    }
}
