package dev.webhookinbox.it.provider;

import static org.assertj.core.api.Assertions.assertThat;

import dev.webhookinbox.provider.PresetCase;
import dev.webhookinbox.test.AutoConfigureWebhookTester;
import dev.webhookinbox.test.TestWebhook;
import java.util.Set;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.springframework.boot.test.context.SpringBootTest;

@SpringBootTest(
        classes = TestKitTest.Application.class,
        webEnvironment = SpringBootTest.WebEnvironment.RANDOM_PORT,
        properties = "server.address=127.0.0.1")
@AutoConfigureWebhookTester
@Tag("slow")
class TestKitPresetsTest extends TestKitTest {
    static Stream<PresetCase> presets() {
        return PresetCase.all().stream()
                .filter(each -> !Set.of("standard-ed25519", "braintree").contains(each.name()));
    }

    @ParameterizedTest
    @MethodSource("presets")
    void signsAndForgesForEveryPreset(PresetCase example) {
        TestWebhook webhook = webhooks.from(example.preset()).body(example.body());
        example.headers().entrySet().stream()
                .filter(header -> header.getKey().matches(".*(Event|Event-Key|Topic|Resource|operation|Content-Type)"))
                .forEach(header -> webhook.header(header.getKey(), header.getValue()));

        assertThat(webhook.sendForged()).isUnauthorized();
        if (example.window() && !example.preset().equals("gitlab")) {
            assertThat(webhook.sendStale()).isUnauthorized();
        }
        assertThat(webhook.send()).isAccepted().isDone().hasType(example.types().toArray(String[]::new));
    }

    @ParameterizedTest
    @MethodSource("dev.webhookinbox.it.provider.PresetEvent#firstOfEach")
    void signsAndForgesWithNoNetwork(PresetEvent example) {
        TestWebhook webhook = example.request().in(webhooks.from(example.preset()));

        assertThat(webhook.sendForged()).isUnauthorized();
        if (example.preset().matches("amazon.*|apple.*|google.*|paypal|plaid")) {
            assertThat(webhook.sendStale()).isUnauthorized();
        }
        assertThat(webhook.send()).isAccepted().isDone();
    }
}
