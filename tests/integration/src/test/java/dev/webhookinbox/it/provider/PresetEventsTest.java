package dev.webhookinbox.it.provider;

import static org.assertj.core.api.Assertions.assertThat;

import dev.webhookinbox.provider.Presets;
import dev.webhookinbox.test.AutoConfigureWebhookTester;
import dev.webhookinbox.test.WebhookDelivery;
import dev.webhookinbox.test.WebhookTester;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.springframework.beans.factory.annotation.Autowired;
import org.springframework.boot.test.context.SpringBootTest;
import org.springframework.test.context.DynamicPropertyRegistry;
import org.springframework.test.context.DynamicPropertySource;

/** What each preset makes of its vendor's events. The kit signs them, and {@code PresetsTest} checks the signatures. */
@SpringBootTest(classes = TestKitTest.Application.class)
@AutoConfigureWebhookTester
@Tag("slow")
class PresetEventsTest {

    @Autowired
    WebhookTester webhooks;

    @DynamicPropertySource
    static void providers(DynamicPropertyRegistry properties) {
        TestKitTest.providers(properties);
    }

    private WebhookDelivery send(PresetEvent of, PresetEvent.Request request) {
        return request.in(webhooks.from(of.preset())).send();
    }

    private static List<Long> numbers(WebhookDelivery delivery) {
        return delivery.events().stream().map(event -> event.summary().number()).toList();
    }

    @Test
    void everyPresetHasTwoEventsThatAreAlike() {
        assertThat(PresetEvent.all().stream()
                        .filter(each -> each.repeats() || !each.alike().isEmpty())
                        .map(PresetEvent::preset)
                        .distinct())
                .containsExactlyInAnyOrderElementsOf(new Presets().names());
    }

    @ParameterizedTest
    @MethodSource("dev.webhookinbox.it.provider.PresetEvent#all")
    void hasItsTypeAndStaysOneThroughRetriesWhileSimilarEventsStayApart(PresetEvent example) {
        WebhookDelivery first = send(example, example.request());
        assertThat(first).isAccepted().hasType(example.type().toArray(String[]::new));
        if (example.time() != null) {
            assertThat(first.events().get(0).summary().occurredAt()).isEqualTo(example.time());
        }

        List<Long> numbers = new ArrayList<>(numbers(first));
        for (PresetEvent.Request similar : example.similarEvents()) {
            WebhookDelivery other = send(example, similar);
            assertThat(other).isAccepted();
            numbers.addAll(numbers(other));
            assertThat(numbers(send(example, similar)))
                    .as("the retry of %s", similar)
                    .isEqualTo(numbers(other));
        }
        for (PresetEvent.Request retry : example.retries()) {
            WebhookDelivery again = send(example, retry);
            if (example.repeats()) {
                assertThat(again).isAccepted();
                numbers.addAll(numbers(again));
            } else {
                assertThat(numbers(again)).as("the retry %s", retry).isEqualTo(numbers(first));
            }
        }
        assertThat(numbers).doesNotHaveDuplicates();
    }
}
