package dev.webhookinbox.it.provider;

import static org.assertj.core.api.Assertions.assertThat;

import dev.webhookinbox.it.support.App;
import dev.webhookinbox.it.support.Library;
import dev.webhookinbox.it.support.Sender;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.springframework.boot.test.system.CapturedOutput;
import org.springframework.boot.test.system.OutputCaptureExtension;

/** Secrets in mounted files, which change under Spring Cloud's refresh. */
@ExtendWith(OutputCaptureExtension.class)
@Tag("slow")
class RefreshTest {

    private static final String OLD = "the-old-secret-of-this-test";
    private static final String NEW = "the-new-secret-of-this-test";

    @TempDir
    static Path tree;

    private static App app;

    @BeforeAll
    static void start() throws IOException {
        writeTheOldSecrets();
        app = App.with()
                .without("webhooks.providers.booqr.secret")
                .using(Library.ACTUATOR, Library.CLOUD)
                .set(
                        "spring.config.import=configtree:" + tree + "/",
                        "management.endpoints.web.exposure.include=refresh",
                        "webhooks.providers.second.preset=booqr")
                .start();
    }

    @AfterAll
    static void stop() {
        app.close();
    }

    @BeforeEach
    void reset() throws IOException {
        writeTheOldSecrets();
        refresh();
    }

    private static void writeTheOldSecrets() throws IOException {
        try (Stream<Path> files = Files.list(tree)) {
            for (Path file : files.toList()) {
                Files.delete(file);
            }
        }
        write("booqr.secret", OLD);
        write("second.secret", OLD);
        write("meta.secret", OLD);
        write("meta.verify-token", OLD);
    }

    private static Path file(String key) {
        return tree.resolve("webhooks.providers." + key);
    }

    private static void write(String key, String value) throws IOException {
        Files.writeString(file(key), value + "\n");
    }

    private static void refresh() {
        assertThat(app.sender()
                        .post("/actuator/refresh", "{}", "Content-Type", "application/json")
                        .statusCode())
                .isEqualTo(200);
    }

    private static List<String> secretsAcceptedBy(String provider) {
        return Stream.of(OLD, NEW)
                .filter(secret -> app.sender()
                                .signed("/webhooks/" + provider, secret, Sender.event("evt_1", "x"))
                                .statusCode()
                        == 200)
                .toList();
    }

    @Test
    void aChangedSecretAppliesAtOnce(CapturedOutput output) throws IOException {
        write("booqr.secret", NEW);
        refresh();

        assertThat(secretsAcceptedBy("booqr")).containsExactly(NEW);
        assertThat(secretsAcceptedBy("second")).containsExactly(OLD);
        assertThat(output).doesNotContain(OLD, NEW, "restart");
    }

    @Test
    void aRemovedSecretStopsWorkingEvenIfItWasTheLast(CapturedOutput output) throws IOException {
        write("booqr.secrets", NEW);
        refresh();
        assertThat(secretsAcceptedBy("booqr")).containsExactly(OLD, NEW);

        Files.delete(file("booqr.secret"));
        refresh();
        assertThat(secretsAcceptedBy("booqr")).containsExactly(NEW);

        Files.delete(file("booqr.secrets"));
        refresh();
        assertThat(secretsAcceptedBy("booqr")).isEmpty();
        assertThat(output).contains("webhooks.providers.booqr has no secret");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            secret  | ''                              | booqr.secret is blank
            secret  | the-new-secret-of-this-test${X} | unresolved placeholder
            secrets | the-new-secret-of-this-test,x   | split at its commas
            secert  | the-new-secret-of-this-test     | is not a setting
            """)
    void aBadSecretLeavesTheOldInPlaceAndHoldsUpNoOtherProvider(
            String key, String value, String cause, CapturedOutput output) throws IOException {
        Files.delete(file("booqr.secret"));
        write("booqr." + key, value);
        write("second.secret", NEW);
        refresh();

        assertThat(secretsAcceptedBy("booqr")).containsExactly(OLD);
        assertThat(secretsAcceptedBy("second")).containsExactly(NEW);
        assertThat(output).contains("keeps its old secrets", cause).doesNotContain(OLD, NEW);
    }

    @Test
    void aHandshakesTokenChangesToo() throws IOException {
        write("meta.verify-token", NEW);
        refresh();

        String handshake = "/webhooks/meta?hub.mode=subscribe&hub.challenge=1&hub.verify_token=";
        assertThat(app.sender().get(handshake + NEW).statusCode()).isEqualTo(200);
        assertThat(app.sender().get(handshake + OLD).statusCode()).isEqualTo(401);
    }

    @Test
    void aKeyOfAnotherSchemeIsNotUsedAsASharedSecret(CapturedOutput output) throws IOException {
        write("booqr.secret", NEW);
        write("booqr.signature.algorithm", "ed25519");
        refresh();

        assertThat(secretsAcceptedBy("booqr")).containsExactly(OLD);
        assertThat(output).contains("keeps its old secrets", "signature settings have changed");
    }

    @Test
    void otherSettingsWaitForARestart(CapturedOutput output) throws IOException {
        write("booqr.secret", NEW);
        write("booqr.allow-unsigned", "true");
        refresh();

        assertThat(secretsAcceptedBy("booqr")).containsExactly(NEW);
        assertThat(app.sender().post("/webhooks/booqr", "{}").statusCode()).isEqualTo(401);
        assertThat(output).contains("[allow-unsigned]", "restart");
    }
}
