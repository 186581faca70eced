package dev.webhookinbox.it.release;

import static org.assertj.core.api.Assertions.assertThat;

import dev.webhookinbox.WebhookEvent;
import dev.webhookinbox.WebhookStatus;
import dev.webhookinbox.it.support.App;
import dev.webhookinbox.it.support.Page;
import dev.webhookinbox.it.support.Sender;
import dev.webhookinbox.provider.Presets;
import java.io.IOException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.springframework.boot.test.system.CapturedOutput;
import org.springframework.boot.test.system.OutputCaptureExtension;
import org.springframework.util.function.ThrowingFunction;

@ExtendWith(OutputCaptureExtension.class)
class ManualTest {

    @Test
    void listsEveryKeyOfTheMetadataWithItsDefault() throws IOException {
        Page page = Page.at("docs/configuration.md");

        assertThat(Metadata.keys()).allSatisfy((heading, keys) -> {
            String section = page.all("(?s)## " + heading + "(.*?)(\n## |$)").get(0);
            assertThat(new Page(section).all("\n\\| `(.*?)`"))
                    .containsExactlyInAnyOrderElementsOf(
                            keys.stream().map(Metadata::name).toList());
            assertThat(keys).allMatch(key -> key.hasNonNull("description"));
            assertThat(keys)
                    .filteredOn(key -> key.path("defaultValue").asString("").matches("[\\w./-]+"))
                    .allSatisfy(key -> assertThat(section)
                            .contains("| `%s` | `%s` |"
                                    .formatted(
                                            Metadata.name(key),
                                            key.get("defaultValue").asString())));
        });
    }

    @Test
    void listsEveryPreset() throws IOException {
        Set<String> presets = new Presets().names();

        assertThat(new Page(Page.at("docs/providers.md").text().split("## What a listener gets", 2)[0])
                        .all("\n\\| `(.*?)`"))
                .containsExactlyElementsOf(presets);
        assertThat(Page.at("README.md").text()).contains("presets for " + presets.size() + " providers");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "tenants",
                "guides/stripe",
                "guides/github",
                "guides/laptop",
                "guides/migrating",
                "guides/slow-service",
                "guides/kotlin",
                "guides/production"
            })
    void theCodeOfAGuideIsTheCodeThatIsTested(String name) throws IOException {
        String tested;
        try (Stream<Path> files = Files.walk(Path.of("src/test"))) {
            tested = files.filter(file -> file.toString().matches(".*\\W(guides|tenants)\\W.*\\.(java|kt)"))
                    .map(ThrowingFunction.of(Files::readString))
                    .collect(Collectors.joining());
        }

        assertThat(Page.at("docs/" + name + ".md").blocks("(?:java|kotlin)"))
                .isNotEmpty()
                .allSatisfy(code -> assertThat(tested).containsIgnoringWhitespaces(code));
    }

    @Test
    void showsEveryMethodOfAnEvent() {
        assertThat(Page.at("docs/arguments.md").text())
                .contains(Stream.of(WebhookEvent.class.getMethods())
                        .map(method -> "`" + method.getName() + "(")
                        .toList());
    }

    @Test
    void theReadmesYamlAndListenerWork(@TempDir Path classes, CapturedOutput output) throws Exception {
        Page readme = Page.at("README.md");
        Path source = Files.writeString(
                classes.resolve("Payments.java"),
                "import dev.webhookinbox.*; import org.springframework.stereotype.*;"
                        + readme.blocks("java").get(0));
        assertThat(javax.tools.ToolProvider.getSystemJavaCompiler()
                        .run(
                                null,
                                null,
                                null,
                                "-proc:none",
                                "-cp",
                                System.getProperty("java.class.path"),
                                source.toString()))
                .isZero();

        try (URLClassLoader loader = new URLClassLoader(
                        new URL[] {classes.toUri().toURL()}, getClass().getClassLoader());
                App app = App.with(loader.loadClass("Payments"))
                        .set("STRIPE_WEBHOOK_SECRET=" + App.SECRET)
                        .yaml(readme.blocks("yaml").get(0))
                        .start()) {
            String body = """
    {"id":"1","type":"payment_intent.succeeded","data":{"object":{"amount_received":1999,"currency":"eur"}}}""";
            long now = Instant.now().getEpochSecond();
            app.sender()
                    .post(
                            "/webhooks/stripe",
                            body,
                            "Stripe-Signature",
                            "t=" + now + ",v1=" + Sender.hmac(App.SECRET, now + "." + body));

            app.awaitStatus("1", WebhookStatus.DONE);
            assertThat(output).contains("Received 1999 eur");
        }
    }
}
