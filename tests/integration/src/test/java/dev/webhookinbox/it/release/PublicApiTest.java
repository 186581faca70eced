package dev.webhookinbox.it.release;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.webhookinbox.provider.Presets;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.springframework.core.io.ClassPathResource;

/** Programs are written against every line of {@code public-api.txt}. Add to it; never take from it. japicmp checks the types. */
class PublicApiTest {

    @Test
    void theBuildHasExactlyTheRecordedApi() throws IOException {
        List<String> built = Stream.concat(
                        properties(), new Presets().names().stream().map(name -> "preset " + name))
                .toList();
        Files.write(Path.of("target", "public-api.txt"), built);

        assertThat(built)
                .as("target/public-api.txt against the record")
                .containsExactlyInAnyOrderElementsOf(new ClassPathResource("public-api.txt")
                        .getContentAsString(UTF_8)
                        .lines()
                        .toList());
    }

    private static Stream<String> properties() {
        return Metadata.keys().entrySet().stream()
                .flatMap(group -> group.getValue().stream()
                        .map(key ->
                                group.getKey().toLowerCase(Locale.ROOT).replace("keys", "key ") + Metadata.name(key)))
                .sorted();
    }
}
