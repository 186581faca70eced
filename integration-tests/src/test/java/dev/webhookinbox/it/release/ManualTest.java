package dev.webhookinbox.it.release;

import static org.assertj.core.api.Assertions.assertThat;

import dev.webhookinbox.WebhookStatus;
import dev.webhookinbox.it.support.App;
import dev.webhookinbox.provider.Presets;
import java.io.IOException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.api.io.TempDir;
import org.springframework.boot.test.system.CapturedOutput;
import org.springframework.boot.test.system.OutputCaptureExtension;
import org.springframework.util.function.ThrowingFunction;

@ExtendWith(OutputCaptureExtension.class)
class ManualTest {

    private static String page(String name) throws IOException {
        return Files.readString(Path.of("..", name));
    }

    private static List<String> all(String regex, String text) {
        return Pattern.compile(regex)
                .matcher(text)
                .results()
                .map(match -> match.group(1))
                .toList();
    }

    @Test
    void listsEveryKeyOfTheMetadataWithItsDefault() throws IOException {
        String page = page("docs/configuration.md");

        assertThat(Metadata.keys()).allSatisfy((heading, keys) -> {
            String section = all("(?s)## " + heading + "(.*?)(\n## |$)", page).get(0);
            assertThat(all("\n\\| `(.*?)`", section))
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

        assertThat(all("\n\\| `(.*?)`", page("docs/providers.md").split("## What a listener gets", 2)[0]))
                .containsExactlyElementsOf(presets);
        assertThat(page("README.md")).contains("presets for " + presets.size() + " providers");
    }

    @Test
    void theRecipesForTenantsAreTheOnesThatAreTested() throws IOException {
        String tested;
        try (Stream<Path> files = Files.list(Path.of("src/test/java/dev/webhookinbox/it/listener/tenants"))) {
            tested = files.map(ThrowingFunction.of(Files::readString)).collect(Collectors.joining());
        }

        assertThat(all("(?s)```java\n(.*?)```", page("docs/tenants.md")))
                .hasSize(5)
                .allSatisfy(recipe -> assertThat(tested).containsIgnoringWhitespaces(recipe));
    }

    @Test
    void theReadmesYamlAndListenerWork(@TempDir Path classes, CapturedOutput output) throws Exception {
        String readme = page("README.md");
        Path source = Files.writeString(
                classes.resolve("Bookings.java"),
                "import dev.webhookinbox.*; import org.springframework.stereotype.*;"
                        + all("(?s)```java\n(.*?)```", readme).get(0));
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
                App app = App.with(loader.loadClass("Bookings"))
                        .without("webhooks.providers.booqr.secret")
                        .set("BOOQR_SECRET=" + App.SECRET)
                        .yaml(all("(?s)```yaml\n(.*?)```", readme).get(0))
                        .start()) {
            app.sender()
                    .deliver(
                            "{\"id\":\"1\",\"type\":\"booking.confirmed\",\"data\":{\"booking\":{\"guestName\":\"Guest 1\"}}}");

            app.awaitStatus("1", WebhookStatus.DONE);
            assertThat(output).contains("Confirmed for Guest 1");
        }
    }
}
