package dev.webhookinbox.it.provider;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import dev.webhookinbox.it.support.App;
import dev.webhookinbox.it.support.SetClock;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Clock;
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
        SetClock clock = new SetClock();
        App.Builder builder = App.with().bean(Clock.class, clock);
        for (int i = 0; i < vectors.size(); i++) {
            JsonNode vector = vectors.get(i);
            builder.set(
                    "webhooks.providers.v" + i + ".preset="
                            + vector.get("provider").asString(),
                    "webhooks.providers.v" + i + ".secret="
                            + vector.get(vector.has("secret") ? "secret" : "public_key")
                                    .asString(),
                    "webhooks.providers.v" + i + ".public-url="
                            + vector.path("url").asString(""));
        }

        try (App app = builder.start()) {
            assertThat(vectors.size()).isGreaterThanOrEqualTo(27);
            for (int i = 0; i < vectors.size(); i++) {
                JsonNode vector = vectors.get(i);
                clock.set(vector.path("now_epoch_seconds").asLong(0));
                String path =
                        "/webhooks/v" + i + vector.path("url").asString("").replaceFirst("[^?]*", "");
                String body = vector.get("body").asString();
                Map<String, String> headers = new HashMap<>();
                vector.get("headers").forEachEntry((name, value) -> headers.put(name, value.asString()));

                assertThat(app.sender().post(path, body, headers).statusCode())
                        .as("vector %d", i)
                        .isEqualTo(200);
                assertThat(app.sender().post(path, tampered(body), headers).statusCode())
                        .as("changed vector %d", i)
                        .isEqualTo(401);
            }
        }
    }

    /** Mailgun and Adyen sign only some fields. */
    private static String tampered(String body) {
        Matcher signedField = Pattern.compile("\"(token|pspReference)\":\"").matcher(body);
        int at = signedField.find() ? signedField.end() : 2;
        return body.substring(0, at) + (char) (body.charAt(at) ^ 1) + body.substring(at + 1);
    }
}
