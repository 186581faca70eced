package dev.webhookinbox.it.release;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.webhookinbox.provider.Presets;
import java.io.IOException;
import java.lang.reflect.Member;
import java.lang.reflect.Modifier;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.springframework.core.io.ClassPathResource;
import org.springframework.core.io.Resource;
import org.springframework.core.io.support.PathMatchingResourcePatternResolver;
import org.springframework.util.ClassUtils;
import org.springframework.util.function.ThrowingFunction;

/** Programs are written against every line of {@code public-api.txt}. Add to it; never take from it. */
class PublicApiTest {

    @Test
    void theBuildHasExactlyTheRecordedApi() throws IOException {
        List<String> built = Stream.of(
                        types(), properties(), new Presets().names().stream().map(name -> "preset " + name))
                .flatMap(lines -> lines)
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

    private static Stream<String> types() throws IOException {
        Resource[] files =
                new PathMatchingResourcePatternResolver().getResources("classpath*:dev/webhookinbox/**/*.class");
        return Stream.of(files)
                .map(ThrowingFunction.of(file -> file.getURL()
                        .toString()
                        .replaceFirst(".*/(dev/webhookinbox/.*)\\.class", "$1")
                        .replace('/', '.')))
                .filter(name -> name.matches("dev\\.webhookinbox\\.(test\\.)?[A-Z][^.]*"))
                .sorted()
                .map(name -> ClassUtils.resolveClassName(name, null))
                .filter(type -> Modifier.isPublic(type.getModifiers()))
                .flatMap(type -> Stream.concat(
                        Stream.of(type.toGenericString()), members(type).sorted()))
                .map(line -> line.replace("dev.webhookinbox.", "").replaceAll("java\\.(lang|util|time)\\.", ""));
    }

    private static Stream<String> members(Class<?> type) {
        return Stream.<Member[]>of(type.getDeclaredConstructors(), type.getDeclaredMethods(), type.getDeclaredFields())
                .flatMap(Stream::of)
                .filter(member -> !member.isSynthetic() && Modifier.isPublic(member.getModifiers()))
                .filter(member -> !Set.of("equals", "hashCode", "toString", "values", "valueOf")
                        .contains(member.getName()))
                .map(member -> "  "
                        + (member instanceof java.lang.reflect.Executable callable
                                ? callable.toGenericString()
                                : member));
    }
}
