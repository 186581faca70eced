package dev.webhookinbox.sample;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import dev.webhookinbox.WebhookInbox;
import dev.webhookinbox.WebhookQuery;
import dev.webhookinbox.WebhookStatus;
import dev.webhookinbox.WebhookSummary;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.springframework.beans.factory.annotation.Autowired;
import org.springframework.boot.test.context.SpringBootTest;
import org.springframework.boot.test.web.server.LocalServerPort;
import org.springframework.test.annotation.DirtiesContext;
import org.springframework.web.client.RestClient;

/** The sample on a real port, as the README presents it. */
@SpringBootTest(webEnvironment = SpringBootTest.WebEnvironment.RANDOM_PORT)
@DirtiesContext
class ReadmeTest {

    @LocalServerPort
    int port;

    @Test
    @DisabledOnOs(OS.WINDOWS)
    void theCurlCommandsGiveWhatTheySay() throws Exception {
        assumeTrue(
                new ProcessBuilder("sh", "-c", "command -v bash && command -v curl && command -v openssl")
                                .start()
                                .waitFor()
                        == 0,
                "bash, curl and openssl are not all on the PATH");
        String commands = Files.readString(Path.of("../README.md")).replaceFirst("(?s).*?```bash\n(.*?)```.*", "$1");

        Process shell = new ProcessBuilder("bash", "-c", commands.replace(":8080", ":" + port))
                .redirectErrorStream(true)
                .start();

        assertThat(shell.getInputStream()).hasContent("200\n200\n401\n");
        await().untilAsserted(() -> assertThat(RestClient.create()
                        .get()
                        .uri("http://127.0.0.1:{port}/operations", port)
                        .retrieve()
                        .body(String.class))
                .containsOnlyOnce("\"reference\":\"bk-1\""));
    }

    @Test
    void theDemoTrafficIsHandledAndHasAFailingListener(@Autowired WebhookInbox inbox) {
        await().atMost(Duration.ofSeconds(45)).untilAsserted(() -> {
            assertThat(inbox.find(WebhookQuery.all().status(WebhookStatus.DEAD), 10))
                    .extracting(WebhookSummary::type)
                    .containsOnly("payment.refunded");
            assertThat(inbox.find(WebhookQuery.all().status(WebhookStatus.DONE), 10))
                    .isNotEmpty();
        });
    }
}
